CXXFLAGS = -std=c++17 -O2 -g -Wall -pthread

build/solver: $(wildcard *.cpp *.hpp *.h) Makefile
	mkdir -p build
	$(CXX) $(CXXFLAGS) -o $@ $(filter %.cpp,$^)
