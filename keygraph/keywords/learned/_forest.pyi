import numpy as np
from numpy.typing import NDArray

class Forest:
    features: NDArray[np.int32]
    thresholds: NDArray[np.float32]
    leaves: NDArray[np.float32]
    def __init__(
        self,
        features: NDArray[np.int32],
        thresholds: NDArray[np.float32],
        leaves: NDArray[np.float32],
        n_features: int,
    ) -> None: ...
    def predict(self, rows: NDArray[np.float32]) -> NDArray[np.float64]: ...

def blend(
    scores: NDArray[np.float64],
    listed: NDArray[np.int32],
    log_odds: NDArray[np.float64],
    power: float,
) -> NDArray[np.float64]: ...
