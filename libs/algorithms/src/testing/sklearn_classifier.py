"""Prints scikit-learn's probabilities for some examples, and its metrics of given probabilities."""

import json
import sys
from typing import Any

import numpy
from sklearn import metrics
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler


def fit(case: dict[str, Any]) -> Any:
    rows, classes, count = case["rows"], case["classes"], case["trainCount"]
    regression = LogisticRegression(C=1 / (case["penalty"] * count), tol=1e-10, max_iter=10_000)
    model = make_pipeline(StandardScaler(), regression).fit(rows[:count], classes[:count])
    return model.predict_proba(rows).ravel().tolist()


def measure(case: dict[str, Any]) -> dict[str, float]:
    classes = numpy.array(case["classes"])
    scores = numpy.array(case["scores"]).reshape(len(classes), -1)
    guesses = scores.argmax(axis=1)
    if scores.shape[1] == 2:
        truth, ranked = classes, scores[:, 1]
    else:
        truth, ranked = numpy.eye(scores.shape[1])[classes], scores
    return {
        "accuracy": metrics.accuracy_score(classes, guesses),
        "f1_macro": metrics.f1_score(classes, guesses, average="macro"),
        "f1_weighted": metrics.f1_score(classes, guesses, average="weighted"),
        "auc": metrics.roc_auc_score(truth, ranked),
        "aucpr": metrics.average_precision_score(truth, ranked),
        "log_loss": metrics.log_loss(classes, scores),
    }


answers = [{"probabilities": fit(case), "metrics": measure(case)} for case in json.load(sys.stdin)]
json.dump(answers, sys.stdout)
