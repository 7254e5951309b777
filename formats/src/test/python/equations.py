"""Each method by its defining equation, with dense matrices, or by scikit-learn.

Usage: equations.py published-code.mat geometry.mat out.mat
Every result is a matrix with one row per trial: the sources, then the target.
"""
import sys

import numpy as np
from scipy import io, linalg, stats
from scipy.spatial.distance import cdist
from sklearn import covariance, decomposition, preprocessing, svm
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis as Lda

data = io.loadmat(sys.argv[1], squeeze_me=True)
L = int(data["labelled"])
ys, yl = (data["ys"] > 0) * 1, (data["yt"][:L] > 0) * 1
y = np.r_[ys, yl]
Fs, Ft = data["Fs"], data["Ft"]
Cs, Ct = data["Cs"].transpose(2, 0, 1), data["Ct"].transpose(2, 0, 1)
known, unknown = np.r_[Fs, Ft[:L]], Ft[L:]
d = Fs.shape[1]
eye, zero = np.eye(d), np.zeros((d, d))


def apply(function, c):
    values, vectors = np.linalg.eigh(c)
    return vectors * function(values)[..., None, :] @ vectors.swapaxes(-1, -2)


def power(c, exponent):
    return apply(lambda v: v ** exponent, c)


def whitened(c, mean):
    return power(mean, -0.5) @ c @ power(mean, -0.5)


def riemann(cs):
    mean = cs.mean(0)
    for _ in range(60):
        mean = power(mean, 0.5) @ apply(np.exp, apply(np.log, whitened(cs, mean)).mean(0)) @ power(mean, 0.5)
    return mean


def squared_distances(cs, mean):
    return (np.log(np.linalg.eigvalsh(whitened(cs, mean))) ** 2).sum(1)


def nearest_mean(cs, means):
    return squared_distances(cs, means[0]) - squared_distances(cs, means[1])


def unit(x):
    return x / np.linalg.norm(x, axis=1, keepdims=True)


def scatter(x):
    return (x - x.mean(0)).T @ (x - x.mean(0))


def within(x, labels):
    return sum(scatter(x[labels == k]) for k in (0, 1))


def joint(x, labels):
    return np.eye(2)[labels].T @ x / len(x)


def leading(gain, cost, count):
    return linalg.eigh(gain, cost)[1][:, ::-1][:, :count]


def unit_gain(p, gain):
    return p / np.sqrt(np.diag(p.T @ gain @ p))


def indicators(source, guessed, size):
    """The vectors e of the marginal term and of each conditional one."""
    marginal = np.r_[np.full(len(source), 1 / len(source)), np.full(size, -1 / size)]
    classes = [] if guessed is None else (0, 1)
    parts = [np.r_[(source == k) / (source == k).sum(), -1.0 * (guessed == k) / (guessed == k).sum()] for k in classes]
    return 2 * np.outer(marginal, marginal), sum(np.outer(e, e) for e in parts)


def normalised_laplacian(x, weight, own):
    distances = cdist(x, x, "sqeuclidean")
    joined = distances.argsort(1).argsort(1) <= 10
    w = np.where(joined | joined.T, weight(distances), 0)
    np.fill_diagonal(w, own)
    return np.eye(len(x)) - w / np.sqrt(np.outer(w.sum(1), w.sum(1)))


def machine(x, labels, c=1.0):
    return svm.SVC(kernel="linear", C=c, class_weight="balanced", tol=1e-6).fit(x, labels)


def shrunk_correlation_lda(x, labels, others):
    total = 0
    for k in (0, 1):
        own = x[labels == k]
        n, z, off = len(own), stats.zscore(own, ddof=1), ~np.eye(x.shape[1], dtype=bool)
        noise = (z[:, :, None] * z[:, None, :]).var(0, ddof=1) * n / (n - 1) ** 2
        kept = 1 - min(1, noise[off].sum() / (np.corrcoef(own.T)[off] ** 2).sum())
        total = total + np.cov(own.T) * np.where(off, kept, 1)
    first, second = x[labels == 0].mean(0), x[labels == 1].mean(0)
    return 1 * ((others - (first + second) / 2) @ np.linalg.solve(total, second - first) > 0)


def smekt():
    shift = np.c_[joint(Fs, ys), -joint(Ft[:L], yl)]
    cost = shift.T @ shift + 0.01 * linalg.block_diag(within(Fs, ys), zero) + 1e-3 * np.eye(2 * d)
    a, b = np.split(leading(linalg.block_diag(scatter(Fs) - within(Fs, ys), zero), cost, 1), 2)
    return np.r_[Fs @ a, Ft[:L] @ b, unknown @ (a + b) / 2]


def ssmekt(count=L, weight=1):
    rough = Ft.T @ normalised_laplacian(Ft, lambda s: np.exp(-s / 2), 0) @ Ft
    fixed = linalg.block_diag(0.01 * within(Fs, ys), 0.1 * rough, zero)
    fixed += 20 * np.kron([[1, -1, 0], [-1, 3, -1], [0, -1, 1]], eye)
    gain = linalg.block_diag(weight * (scatter(Fs) - within(Fs, ys)), scatter(Ft), zero)
    guessed = np.zeros((2, d))
    for _ in range(5):
        shift = np.c_[joint(Fs, ys), -guessed, joint(Ft[:count], yl[:count]) if count else np.zeros((2, d))]
        a, b, c = np.split(unit_gain(leading(gain, fixed + shift.T @ shift, 10), gain), 3)
        seen, unseen = np.r_[Fs @ a, Ft[:count] @ c], Ft[count:] @ (b + c) / 2
        guessed = joint(Ft[count:], shrunk_correlation_lda(seen, y[:len(seen)], unseen))
    return np.r_[seen, unseen]


def jda():
    x, guessed = unit(np.r_[known, unknown]), None
    for _ in range(2):
        m = sum(indicators(y, guessed, len(unknown)))
        z = unit(x @ unit_gain(leading(scatter(x), x.T @ m @ x / np.linalg.norm(m) + 0.1 * eye, 12), scatter(x)))
        guessed = machine(z[:len(y)], y).predict(z[len(y):])
    return z


def jgsa():
    marginal, conditional = indicators(y, machine(known, y).predict(unknown), len(unknown))
    x = linalg.block_diag(known, unknown)
    cost = x.T @ (marginal + conditional) @ x / np.linalg.norm(marginal) + np.kron([[1, -1], [-1, 2]], eye)
    cost += 0.01 * linalg.block_diag(within(known, y), zero)
    return x @ leading(linalg.block_diag(0.01 * (scatter(known) - within(known, y)), scatter(unknown)), cost, 20)


def flow_kernel(count):
    """The integral of the projectors along the geodesic, by quadrature."""
    start, end = (decomposition.PCA(count, svd_solver="full").fit(x).components_.T for x in (known, unknown))
    u, s, vt = np.linalg.svd((eye - start @ start.T) @ end @ np.linalg.inv(start.T @ end), full_matrices=False)
    nodes, weights = np.polynomial.legendre.leggauss(20)
    bases = [start @ vt.T * np.cos(t * np.arctan(s)) + u * np.sin(t * np.arctan(s)) for t in (nodes + 1) / 2]
    return sum(w / 2 * b @ b.T for w, b in zip(weights, bases))


def a_distance(one, other, separator):
    x, side = np.r_[one, other], np.r_[np.zeros(len(one)), np.ones(len(other))]
    return max(0, 2 * (1 - 2 * (1 - separator.fit(x, side).score(x, side))))


def meda(count=8, separator=Lda()):
    values, vectors = np.linalg.eigh(flow_kernel(count))
    z, n = np.r_[known, unknown] @ vectors[:, -2 * count:] * np.sqrt(values[-2 * count:]), len(y)
    kernel = np.exp(-cdist(unit(z), unit(z), "sqeuclidean") / 2)
    laplacian = normalised_laplacian(unit(z), lambda s: np.maximum(0, 1 - s / 2), 1)
    e, targets = np.diag(1.0 * (np.arange(len(z)) < n)), np.r_[np.eye(2)[y], np.zeros((len(unknown), 2))]
    guessed = y[cdist(unit(z[n:]), unit(z[:n])).argmin(1)]
    for _ in range(10):
        classes = np.mean([a_distance(z[:n][y == k], z[n:][guessed == k], separator) for k in (0, 1)])
        mu = classes / (classes + a_distance(z[:n], z[n:], separator))
        marginal, conditional = indicators(y, guessed, len(unknown))
        m = (1 - mu) * marginal + mu * conditional
        f = kernel @ np.linalg.solve((e + m / np.linalg.norm(m) + laplacian) @ kernel + 0.1 * np.eye(len(z)), targets)
        guessed = f[n:].argmax(1)
    return f[:, 1] - f[:, 0]


def coral():
    source, target = (c + np.trace(c) / d * eye for c in (np.cov(Fs.T), np.cov(Ft.T)))
    return np.r_[(Fs - Fs.mean(0)) @ power(source, -0.5) @ power(target, 0.5) + Ft.mean(0), Ft]


def war():
    """In the kernel form of Wu 2017, on few features."""
    x = np.r_[Fs, Ft][:, :8]
    guessed = np.r_[yl, Lda().fit(x[:len(y)], y).predict(x[len(y):])]
    e = np.diag(np.r_[(ys == 0).sum() / np.bincount(ys)[ys], 10 * (yl == 0).sum() / np.bincount(yl)[yl], 0 * Ft[L:, 0]])
    kernel, m = x @ x.T, sum(indicators(ys, guessed, len(Ft)))
    return kernel @ np.linalg.solve((e + 10 * m) @ kernel + 0.1 * np.eye(len(x)), e @ (2 * np.r_[ys, guessed] - 1))


def la():
    def mean(cs):
        return apply(np.exp, apply(np.log, cs).mean(0))
    maps = np.array([power(mean(Ct[:L][yl == k]), 0.5) @ power(mean(Cs[ys == k]), -0.5) for k in (0, 1)])[ys]
    return np.r_[maps @ Cs @ maps.swapaxes(1, 2), Ct]


def ccsp():
    cs = np.r_[Cs, Ct]
    w = unit(linalg.eigh(*(cs[:len(y)][y == k].mean(0) for k in (0, 1)))[1].T[[-1, -2, -3, 0, 1, 2]])
    variances = np.einsum("fi,nij,fj->nf", w, cs, w)
    return np.log(variances / variances.sum(1, keepdims=True))


def relieff(x, labels):
    x, weights = preprocessing.minmax_scale(x), 0
    for i in range(len(x)):
        order = np.argsort(np.abs(x - x[i]).sum(1))[1:]
        hits, misses = order[labels[order] == labels[i]][:10], order[labels[order] != labels[i]][:10]
        weights = weights + np.abs(x[misses] - x[i]).mean(0) - np.abs(x[hits] - x[i]).mean(0)
    return np.r_[Fs, Ft][:, np.argsort(-weights)[:6]]


def pca():
    scaler = preprocessing.StandardScaler().fit(known)
    model = decomposition.PCA(20, svd_solver="full").fit(scaler.transform(known))
    signs = np.sign(model.components_[range(20), np.abs(model.components_).argmax(1)])
    z = model.transform(scaler.transform(np.r_[Fs, Ft])) * signs
    return preprocessing.MinMaxScaler().fit(z[:len(y)]).transform(z)


def swlda():
    def error(columns):
        x = np.c_[np.ones(len(y)), known[:, columns]]
        return ((y - x @ np.linalg.lstsq(x, y, rcond=None)[0]) ** 2).sum()

    def p(others, j):
        freedom = len(y) - len(others) - 2
        return stats.f.sf((error(others) / error(others + [j]) - 1) * freedom, 1, freedom)
    chosen = []
    while True:
        entering, j = min((p(chosen, j), j) for j in range(d) if j not in chosen)
        if entering >= 0.1:
            return discriminant(np.r_[Fs, Ft][:, chosen])
        chosen.append(j)
        while (leaving := max((p([i for i in chosen if i != j], j), j) for j in chosen))[0] > 0.15:
            chosen.remove(leaving[1])


def discriminant(x):
    seen = x[:len(y)]
    first, second = seen[y == 0].mean(0), seen[y == 1].mean(0)
    w = np.linalg.solve(within(seen, y) / (len(y) - 2), second - first)
    return (x - (first + second) / 2) @ w + np.log(y.mean() / (1 - y.mean()))


def esvm():
    x = preprocessing.StandardScaler().fit(known).transform(np.r_[Fs, Ft])
    part = np.zeros(len(y))
    for k in (0, 1):
        part[y == k] = np.arange((y == k).sum()) * 2 // (y == k).sum()
    return np.mean([machine(x[:len(y)][part == i], y[part == i], 0.01).decision_function(x) for i in (0, 1)], 0)


def stretch():
    return np.concatenate([power(cs, squared_distances(cs, np.eye(12)).mean() ** -0.5) for cs in (Cs, Ct)])


def mdwm():
    ends = [(riemann(Cs[ys == k]), riemann(Ct[:L][yl == k])) for k in (0, 1)]
    means = [power(a, 0.5) @ power(whitened(b, a), 0.3) @ power(a, 0.5) for a, b in ends]
    return nearest_mean(np.r_[Cs, Ct], means)


def fgda():
    mean, upper = riemann(np.r_[Cs, Ct[:L]]), np.triu_indices(12)
    scale = np.where(upper[0] == upper[1], 1, np.sqrt(2))
    x = apply(np.log, whitened(np.r_[Cs, Ct], mean))[:, upper[0], upper[1]] * scale
    w = unit(Lda(solver="lsqr", shrinkage="auto").fit(x[:len(y)], y).coef_)
    logs = np.zeros((len(x), 12, 12))
    logs[:, upper[0], upper[1]] = logs[:, upper[1], upper[0]] = x @ w.T @ w / scale
    return power(mean, 0.5) @ apply(np.exp, logs) @ power(mean, 0.5)


results = {f.__name__: f() for f in
           (smekt, ssmekt, jda, jgsa, meda, coral, war, la, ccsp, pca, swlda, esvm, stretch, mdwm, fgda)}
trial = io.loadmat(sys.argv[2])["first_trial"][:, :40].T
results.update(
    relieff=relieff(Ft[:L], yl), crelieff=relieff(known, y), clda=discriminant(np.r_[Fs, Ft]),
    svm=machine(known, y).decision_function(np.r_[Fs, Ft]), ssmekt_unlabelled=ssmekt(0),
    ssmekt_weighted=ssmekt(L, 0.01), meda_machine=meda(20, svm.SVC(kernel="linear")),
    lwf=covariance.ledoit_wolf(trial)[0], oas=covariance.oas(trial)[0])
io.savemat(sys.argv[3], {name: value.reshape(len(value), -1) for name, value in results.items()})
