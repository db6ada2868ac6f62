"""The parts of `congruent-diff`: it prepares `inputs`, gets `results` from the plugin, and shows them as `text`."""
