theta**2 - ZZ(2)/3*x*theta - ZZ(2)/3*x
