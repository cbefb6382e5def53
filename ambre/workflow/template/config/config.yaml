effort: 1 # of the search for the lowest dimension
rtol: 1.0e-8 # of each value
budget: 240 # seconds for one integral at one point
verify_budget: 60 # seconds for each independent check

# slow: # evaluated only by `ambre run slow`
#   - {family: bubble, point: euclidean, rtol: 1.0e-12}

# scans:
#   bubble_in_s: {family: bubble, grid: ["s=-10:-1:10", "m=1"]}
#   measured: {family: bubble, points: config/points.csv}
