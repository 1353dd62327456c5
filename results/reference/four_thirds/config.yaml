algorithms:
- exact
- name: roditty_tov
  search: incumbent
- name: two_thirds
  k: 2
- name: slack
  factor: 1.3333333333333333
- name: carving
  factor: 1.3333333333333333
families:
- linked_stars
files: []
weights: uniform
'n':
- 30000
- 100000
- 300000
- 1000000
M: 1000
zeros: 0
epsilon: 0.1
directed: false
seeds: 3
plugins: []
out: results/reference/four_thirds
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: Where Roditty–Tov beats carving
description: null
figures:
- kind: scaling
  metric: work
- kind: scaling
  metric: seconds
