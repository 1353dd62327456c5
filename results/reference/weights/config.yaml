algorithms:
- exact
- name: lingas_lundell
  search:
  - bisect
  - one_pass
- name: ducoffe_thm1
  search:
  - bisect
  - one_pass
- roditty_tov
- ducoffe_thm2
- ducoffe_thm3
families:
- name: affine_plane
  weights: narrow
  'n': 1682
- name: gnm
  weights: uniform
  'n': 5000
files: []
weights: uniform
'n':
- 250
- 500
- 1000
- 2000
M:
- 1
- 10
- 1000
- 1000000
- 1000000000
zeros: 0
epsilon: 0.1
directed: false
seeds: 3
plugins: []
out: results/reference/weights
workers: 1
timeout: 600.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: null
description: null
figures:
- auto
