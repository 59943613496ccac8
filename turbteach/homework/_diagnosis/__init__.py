"""Working out why a wrong answer is wrong. Nothing here decides whether an answer is right.

A guess is tested by making the slip in the key's own working, and is offered only if it gives the
student's value more closely than chance would. If no one slip does, ``first_wrong_step.py`` follows the
student's own variables. What is found is data, whose kinds are in ``findings.py``. ``wording.py``
turns it into the reply.
"""
