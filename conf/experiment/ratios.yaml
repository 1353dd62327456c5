# How far the approximations stay below their guarantees: on sparse, dense and tight families.
algorithms:
  - {name: lingas_lundell, search: [bisect, incumbent]}
  - roditty_tov
  - {name: ducoffe_thm1, search: [bisect, incumbent, one_pass]}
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
  - {name: gnm, weights: [uniform, log_uniform]}
  - {name: high_girth, weights: narrow_real}
  - {name: power_law, weights: bimodal}
  - geometric
  # These have more than 2n(√n + 1) edges, so that both parts of Proposition 3 come into play.
  - {name: gnm, density: 1.9, weights: narrow}
  - {name: blown_up_cycle, weights: narrow_real}
  - balanced_triangles
  - tight_four_thirds
  - tight_two
  - tight_hubs
  - tight_eight_thirds
  - tight_four
n: 1000
seeds: 5
repeats: 1
figures:
  - {kind: ratios, family: tight_hubs}
  - {kind: ratios, family: balanced_triangles}
