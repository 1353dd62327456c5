algorithms:
- wraps
- from_parts
- carving
- exact
families:
- gnm
- twin_trees
- name: planted
  length: 4
files: []
weights: squares
'n': 12
M: 1000
zeros: 0
epsilon: 0.1
directed: false
seeds: 1
plugins: mine.py
out: out
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: false
dry_run: false
