"""The course as files: finding it, reading and running notebooks, and writing a file whole.

Homework, grading, publishing and the commands all stand on this folder.
"""
