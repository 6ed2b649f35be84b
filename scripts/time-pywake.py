"""Usage: time-pywake.py DIRECTIONS SPEEDS. Prints the microseconds of processor time that PyWake takes over Horns Rev."""
import sys
import time

import numpy
from py_wake.examples.data.hornsrev1 import V80, Hornsrev1Site, wt_x, wt_y
from py_wake.literature.gaussian_models import Niayifar_PorteAgel_2016

directions, speeds = map(int, sys.argv[1:])
model = Niayifar_PorteAgel_2016(Hornsrev1Site(ti=0.076), V80(), rotorAvgModel=None)
wind = {"wd": numpy.arange(directions) * 360 / directions, "ws": numpy.arange(4, 4 + speeds) if speeds > 1 else [10]}


def seconds() -> float:
    start = time.process_time()
    model.aep(wt_x, wt_y, **wind)
    return time.process_time() - start


print(round(1e6 * min(seconds() for _ in range(7))))
