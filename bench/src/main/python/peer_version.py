"""Prints what the peer runs on, or says what it lacks."""
import sys

try:
    import numpy
    import pyriemann
    import threadpoolctl
except ImportError as error:
    sys.exit(
        f"{error}. Run scripts/install-packages, and name a checkout of pyRiemann 0.11 with --pyriemann."
    )

libraries = {
    f", OpenBLAS {library['version']} with its {library['architecture']} kernels"
    for library in threadpoolctl.threadpool_info()
    if library["internal_api"] == "openblas"
}
print(f"pyRiemann {pyriemann.__version__}, NumPy {numpy.__version__}" + "".join(sorted(libraries)))
