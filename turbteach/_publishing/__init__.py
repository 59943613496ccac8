"""The lessons in other forms than notebooks: slides, and the keys that present them.

What is made here needs neither Python nor a network to read.
"""
