"""Speed and memory, each as a ratio within one run. Run them all with `python run.py bench`."""
