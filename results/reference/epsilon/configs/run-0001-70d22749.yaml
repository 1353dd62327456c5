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
  weights: narrow_real
  'n': 1682
- name: gnm
  weights: real
  'n': 5000
files: []
weights: uniform
'n':
- 250
- 500
- 1000
- 2000
M: 1000
zeros: 0
epsilon:
- 1
- 0.1
- 0.001
- 1.0e-06
- 1.0e-09
directed: false
seeds: 3
plugins: []
out: results/reference/epsilon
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
