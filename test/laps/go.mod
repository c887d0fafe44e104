module example.com/laps

go 1.23
