"""The benchmark: what is timed, how, and against which targets. It is no part of the test run."""
