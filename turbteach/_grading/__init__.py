"""A lecturer's side of homework: masters, submissions, running them, marks and feedback.

A student's kernel never imports this.
"""
