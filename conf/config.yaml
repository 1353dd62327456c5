defaults:
  - _self_
  - experiment: quick
  - override hydra/hydra_logging: none
  - override hydra/job_logging: none

# The grid. Each key takes one value or a list; 250..2000x2 is the list 250, 500, 1000, 2000.
algorithms: [exact]   # names, `all`, or {name: kadria, k: [2, 3]}
families: []          # names, or {name: gnm, degree: 16}; an entry may set its own n, weights, M, zeros, epsilon
files: []             # paths, globs, or {path: g.csv, weight: km}; `url` and `sha256` may replace `path`
weights: uniform      # weight models
n: [250, 500, 1000, 2000]  # vertices; a family takes its nearest valid size
M: 1000               # the largest weight
zeros: 0              # the share of edges with weight 0
epsilon: 0.1          # for the algorithms that use it
directed: false       # true orients a family's edges at random, and reads a file's as arcs
seeds: 3              # how many, from 0; or which, as in [42, 43]

# How it is run.
plugins: []           # Python files with your own algorithms and families
out: ???              # the result folder; by default results/<experiment>
workers: 1            # processes, one thread each
timeout: 600          # seconds for one call of an algorithm; null for no limit
memory_mb: null       # for one trial with its graph; by default a worker's share of the machine
repeats: 5            # a trial is timed up to this often, until 0.1 s have passed
retry: []             # statuses to run again, such as error; or disturbed
shard: 0              # which part of the grid to run, from 0
shards: 1             # into how many parts the grid is split
report: true          # false writes only the log
dry_run: false        # true prints the plan and runs nothing

# The report's page.
title: null           # by default the folder's name
description: null     # a paragraph below it
figures: [auto]       # in order, as in [{kind: scaling, family: gnm}, auto]; auto is the report's own choice

hydra:
  output_subdir: null
  job:
    name: girthbench
    chdir: false
    config:
      override_dirname:
        exclude_keys: [out]  # so that `out` can be named after the other overrides
  run:
    dir: ${out}
  sweep:
    dir: ${out}/launcher  # each launch gets a new folder in it
    subdir: .
  sweeper:
    params: {}
