"""The lessons in other forms than notebooks: slides and their keys, a site and a book.

What is made here needs neither Python nor a network to read.
"""
