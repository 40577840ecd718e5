"""Does the model fit, and do the events meet its assumptions?"""
