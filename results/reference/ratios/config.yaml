algorithms:
- name: lingas_lundell
  search:
  - bisect
  - incumbent
- roditty_tov
- name: ducoffe_thm1
  search:
  - bisect
  - incumbent
  - one_pass
- ducoffe_thm2
- ducoffe_prop2
- ducoffe_prop3
- ducoffe_thm3
- ducoffe_thm3_randomized
- kadria
- two_thirds
- slack
- carving
families:
- name: gnm
  weights:
  - uniform
  - log_uniform
- name: high_girth
  weights: narrow_real
- name: power_law
  weights: bimodal
- geometric
- name: gnm
  density: 1.9
  weights: narrow
- name: blown_up_cycle
  weights: narrow_real
- balanced_triangles
- tight_four_thirds
- tight_two
- tight_hubs
- tight_eight_thirds
- tight_four
files: []
weights: uniform
'n': 1000
M: 1000
zeros: 0
epsilon: 0.1
directed: false
seeds: 5
plugins: []
out: results/reference/ratios
workers: 1
timeout: 600.0
memory_mb: null
repeats: 1
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: null
description: null
figures:
- kind: ratios
  family: tight_hubs
- kind: ratios
  family: balanced_triangles
