"""Clusters each case on standard input with scikit-learn, and compares that with its `labels`."""

import json
import sys
from typing import Any

import numpy as np
from sklearn.cluster import HDBSCAN, KMeans
from sklearn.metrics import adjusted_rand_score


def judge(case: dict[str, Any]) -> dict[str, float]:
    rows, given = np.array(case["rows"]), case["given"]
    if case["name"] == "kmeans":
        model = KMeans(given["k"], n_init=given["restarts"], random_state=0).fit(rows)
        facts = {"inertia": float(model.inertia_)}
    else:
        model = HDBSCAN(**given, copy=True).fit(rows)
        facts = {"clusters": int(model.labels_.max()) + 1, "noise": int((model.labels_ < 0).sum())}
    return {**facts, "agreement": adjusted_rand_score(model.labels_, case["labels"])}


if __name__ == "__main__":
    json.dump([judge(case) for case in json.load(sys.stdin)], sys.stdout)
