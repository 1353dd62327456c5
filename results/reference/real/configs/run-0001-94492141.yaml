algorithms:
- exact
- name: roditty_tov
  search: incumbent
- name: lingas_lundell
  search: incumbent
- name: ducoffe_thm1
  search: incumbent
  r_exponent: 0.25
- name: ducoffe_thm2
  search: one_pass
- name: ducoffe_thm3
  search: one_pass
- name: ducoffe_thm3_randomized
  search: incumbent
  r_exponent: 0.25
- name: kadria
  k:
  - 1
  - 2
  - 3
- name: two_thirds
  k:
  - 2
  - 3
  - 4
  - 6
- name: slack
  factor:
  - 1.1
  - 1.3333333333333333
  - 2
  - 2.6666666666666665
  - 4
- name: carving
  factor:
  - 1.1
  - 1.3333333333333333
  - 2
  - 2.6666666666666665
  - 4
families: []
files:
- url: https://raw.githubusercontent.com/easbar/fast_paths/cf922636fbafe2e3aa23795e6c5ccb05f8758e66/meta/test_maps/bremen_time.gr
  sha256: 4b0806290a2319318c88117136f09551411c39e8adbb2c35058b9bdaaef7542e
- url: https://raw.githubusercontent.com/easbar/fast_paths/cf922636fbafe2e3aa23795e6c5ccb05f8758e66/meta/test_maps/south_seattle_car.gr
  sha256: 9380bffca2d761132e903e765ca42975109e116b9f728f7f0a4750908f1777e9
- url: https://raw.githubusercontent.com/bstabler/TransportationNetworks/d1639b4ef218c17928ba573e806ddf8ba5e7ae6d/Philadelphia/Philadelphia_net.tntp
  sha256: 5e4fecbfcf93dc9e7d99fd708a545c148a7fd8a9f0c4a48ae105c33f779172a3
  weight: length
- url: https://raw.githubusercontent.com/bstabler/TransportationNetworks/d1639b4ef218c17928ba573e806ddf8ba5e7ae6d/Sydney/Sydney_net.tntp
  sha256: cf7162f01eb9518b246e7a761f7bb02b3c154577f9a4514fed419fd957c08923
  weight: length
- url: https://raw.githubusercontent.com/ben-strasser/road-graphs-pace16/d65496ca1e6a99e3fb782af04ef706b7f39ce876/NY.gr.xz
  sha256: 12fe28df6045ea94f84af244a37f6e47eec1909e89f0c5571a928b53f374a9b1
- url: https://raw.githubusercontent.com/PACE-challenge/SteinerTree-PACE-2018-instances/4df73cea9c311faea7d03e6d6bffa8733c34a1aa/Track3/instance080.gr
  sha256: 8156af58c061a530d630f160b638f81886a3899a4b7a7e9e2ab7b3430324c0e5
- url: https://raw.githubusercontent.com/PACE-challenge/SteinerTree-PACE-2018-instances/4df73cea9c311faea7d03e6d6bffa8733c34a1aa/Track3/instance130.gr
  sha256: a073ab06dcb472321452af9bbe06e77ba00c54ba9363dc221684d003e2aeb5b8
- url: https://raw.githubusercontent.com/PACE-challenge/SteinerTree-PACE-2018-instances/4df73cea9c311faea7d03e6d6bffa8733c34a1aa/Track3/instance191.gr
  sha256: 549defefb07ff0d7f17ea4e5b14fe4d271cb57941c81292d6932e813b091ef5f
- url: https://raw.githubusercontent.com/PACE-challenge/SteinerTree-PACE-2018-instances/4df73cea9c311faea7d03e6d6bffa8733c34a1aa/Track3/instance192.gr
  sha256: b39ba00d9a79f39e4cc4926295dc76dd0e22a099f508b9e3a949542aeaadc5fa
- url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/astro-ph.graph
  sha256: 9bdcb492bd1c42cadf3485bd629d4335e5d72ecada8df012a2aa1d10fa447232
- url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/PGPgiantcompo.graph
  sha256: ee6a0508db1686d237b6646bf12b8e33232fbf17699cf26ebc45f7898090903b
- url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/power.graph
  sha256: 27857e5754b414222e5dfc593ae54969247c05e33e02c3da1f98885b0ed02268
- url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/wing.graph
  sha256: 72cbca11a17a2231ae9c0a7c5faed8701a361d8800e954717a767cbdbc3be45c
- url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/4elt.graph
  sha256: 246997040b286050864a4b4ebbe387026e9c317eef504e6fc79a97cc0af5967f
- url: https://raw.githubusercontent.com/aff3ct/configuration_files/9d7257598885dc49b950b963893f86fa710f3104/dec/LDPC/DVB-S2/DVB-S2_64800x32400.alist
  sha256: 0728297b91951b19c3cf4f212e838d64270f9a5af0be6a2d9e2627a94aa79950
- url: https://raw.githubusercontent.com/aff3ct/configuration_files/9d7257598885dc49b950b963893f86fa710f3104/dec/LDPC/MACKAY_4000_8000.alist
  sha256: fae9d16463b7c410bff28d0285f48b853337aa1b17d44b40ec468002403dc71f
- url: https://raw.githubusercontent.com/tiboat/biregGirthGraphs/b371eba2e84dbe0b1f138cc5119176335786c97d/regToBireg/found_graphs/r3_m4_g20_n8648.s6
  sha256: 0ab6912f9c5adcfa969b7de54a57526b3e80d9805b229af6ef360a073290bdbd
weights: uniform
'n':
- 250
- 500
- 1000
- 2000
M: 1000
zeros: 0
epsilon: 0.1
directed: false
seeds: 1
plugins: []
out: results/reference/real
workers: 1
timeout: 60.0
memory_mb: null
repeats: 5
retry: []
shard: 0
shards: 1
report: true
dry_run: false
title: Real graphs
description: null
figures:
- kind: profile
  algorithm:
  - exact
  - roditty_tov
  - lingas_lundell
  - ducoffe_thm1
