"""Cell models, detectors, campaigns and logs. The lab writes runs tables and knows nothing of a HARA."""
