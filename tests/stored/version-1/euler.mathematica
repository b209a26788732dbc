Euler[x]^2 - 2/3*x*Euler[x] - 2/3*x
