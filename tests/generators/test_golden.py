"""Logged trials can be replayed only while a seed gives the same graph.

If one of these fails, a generator or numpy's random streams have changed, and published results with them.
"""

import pytest

import girthbench as gb

FAMILIES = {
    "affine_plane": "0a7e73ce0837c549",
    "affine_stars": "1b66408f93010dc3",
    "balanced_triangles": "1ff8f9a301a0193d",
    "blown_up_cycle": "c1598743b002a35f",
    "complete": "5c4535f9946c2652",
    "complete_bipartite": "60129349a0dd20dd",
    "generalized_polygon": "9ddc691049f45660",
    "geometric": "195355cb39f9d89d",
    "gnm": "2db458b707497b3c",
    "grid": "9e9e5618e71e2da4",
    "high_girth": "54052e7d44e01c3f",
    "layered_ring": "a05028d6e2f9bf0c",
    "linked_stars": "265f8d657a6faabe",
    "planted": "29f72318b917c2d6",
    "power_law": "9ce17c5d15792767",
    "random_regular": "4bc77b9bed74ac3c",
    "ring": "7b3dca61d12278b7",
    "star_blocks": "46351414e0115ad5",
    "tight_eight_thirds": "be07298b588d147e",
    "tight_four": "3de4fed81083e446",
    "tight_four_thirds": "735385b56f7010fb",
    "tight_hubs": "2229c135c9f2100a",
    "tight_two": "a4adfabb93fae11c",
    "twin_trees": "e5d4f1cd96d2d1cc",
}
WEIGHT_MODELS = {
    "bimodal": "7d45d6af75c52921",
    "log_uniform": "e037174df50821ea",
    "narrow": "6334bf8d5a9c5145",
    "narrow_real": "abd01712c4902690",
    "real": "514bceefba19bd26",
    "uniform": "2879a731f78af5f7",
    "unit": "7addf91b1a0fcaf1",
}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_keeps_its_graph(family: str) -> None:
    assert gb.generate(family, n=200, weights="uniform", M=1000, seed=7).digest() == FAMILIES[family]


@pytest.mark.parametrize("model", WEIGHT_MODELS)
def test_a_weight_model_keeps_its_weights(model: str) -> None:
    assert (
        gb.generate("gnm", n=200, weights=model, M=1000, seed=7, zeros=0.1).digest() == WEIGHT_MODELS[model]
    )
