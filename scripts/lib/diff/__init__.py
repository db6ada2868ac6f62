"""The parts of `congruent-diff`: its `inputs`, the plugin's `results`, and their `text`."""
