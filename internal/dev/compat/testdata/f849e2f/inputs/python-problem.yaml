problem: split
plugins: [../python/plugin.py]
input: weights.txt
