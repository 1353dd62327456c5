# The paper's six algorithms against n, M and ε, on random and tight graphs, and beside three other searches.
title: Shortest cycles, approximated faster
description: |
  The girth of a weighted graph is the weight of its lightest cycle. Exact search takes O(nm) time (Orlin–Sedeño-Noda), and the approximations of Lingas–Lundell and Roditty–Tov about n^2. Guillaume Ducoffe's three theorems lower that to about n^(5/3), plus one reading of the edges, for a cycle of at most 2 or 4 times the girth. This experiment measures those six.
  Exact, Slack and Carving are not from that paper. They are here to show what to use: start with Exact. Where that is too slow, the findings name the quickest approximation, and the last figure sets all nine side by side. These graphs are few and small; docs/findings.md has the full study.
algorithms:
  - orlin_sedeno_noda
  - roditty_tov
  - lingas_lundell
  - ducoffe_thm1
  - ducoffe_thm2
  - ducoffe_thm3
  - exact
  - slack
  - carving
families:
  # Growth with n: on two families that are hard for exact search, and on an everyday one.
  - {name: affine_plane, n: [338, 722, 1058, 1682, 2738]}
  - {name: balanced_triangles, n: [210, 300, 420, 600, 840]}
  - {name: gnm, weights: uniform, n: [500, 1000, 2000, 4000]}
  # The cost of M, and that of ε, which most algorithms use only on real weights.
  - {name: affine_plane, n: 722, M: [100, 1000, 1000000, 1000000000]}
  - {name: affine_plane, n: 722, weights: narrow_real, epsilon: [1, 0.1, 1.0e-3, 1.0e-6]}
  # Each of these drives an algorithm to its guarantee.
  - tight_four_thirds
  - tight_two
  - tight_hubs
  - tight_four
weights: narrow
n: 500
seeds: 2
repeats: 3
figures:
  - kind: scaling
    heading: Which of the paper's algorithms grows slowest?
    metric: work
    family: affine_plane
    weights: narrow
    M: 1000
    algorithm: &six [orlin_sedeno_noda, roditty_tov, lingas_lundell, ducoffe_thm1, ducoffe_thm2, ducoffe_thm3]
  - {kind: scaling, heading: "And in time, on a dense graph?", metric: seconds, family: balanced_triangles, algorithm: *six}
  - {kind: scaling, heading: "And in work, on an everyday graph?", metric: work, family: gnm, algorithm: *six}
  - {kind: ratios, heading: "How heavy are their cycles on random weights?", family: balanced_triangles, algorithm: *six}
  - {kind: ratios, heading: "And on a graph that is built to mislead?", family: tight_hubs, algorithm: *six}
  - {kind: sweep, heading: "What do large weights cost?", against: M, metric: work, family: affine_plane, weights: narrow, algorithm: *six}
  - {kind: sweep, heading: "What does a small ε cost?", against: epsilon, metric: work, weights: narrow_real, algorithm: *six}
  - {kind: tradeoff, heading: "What is the quickest way to each guarantee?", against: guarantee, family: affine_plane, weights: narrow, M: 1000}
