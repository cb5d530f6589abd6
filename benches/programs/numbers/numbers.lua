local count = io.read("*n")
for i = 1, count do
  io.write(i * 7, "\n")
end
