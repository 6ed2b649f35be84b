SOLUTION := WindFarm.Hpc.sln
PROGRAM := bin/windfarm
RESULTS := artifacts/test-results
SOURCES := $(shell find src -type f) $(wildcard Directory.*.props) global.json
DOTNET_HOME := $(dir $(realpath $(shell command -v dotnet)))

# Where both MPI libraries are installed, plain mpiexec is Open MPI's, so MPICH's goes by its own names.
MPIEXEC ?= $(shell command -v mpiexec.mpich || command -v mpiexec.hydra)
RANKS ?= $(shell cores=$$(nproc 2>/dev/null || echo 2); echo $$((cores < 8 ? cores : 8)))
JOB ?= jobs/horns-rev.yaml
SOAK_MINUTES ?= 30

TEST := dotnet test -c Release --no-build --results-directory $(RESULTS) --logger trx

.PHONY: all run build-tests test test-system lint soak clean

all: $(PROGRAM)

# The link bin/.dotnet lets the program find a runtime that is installed in an unusual place.
$(PROGRAM): $(SOURCES)
	dotnet publish src/WindFarm.Cli -c Release -o bin -p:AppHostRelativeDotNet=.dotnet \
		'-p:AppHostDotNetSearch="AppRelative;EnvironmentVariable;Global"'
	ln -sfn '$(DOTNET_HOME)' bin/.dotnet
	touch $@

run: $(PROGRAM)
	$(if $(MPIEXEC),$(MPIEXEC) -n $(RANKS)) $(PROGRAM) run $(JOB)

build-tests:
	dotnet build $(SOLUTION) -c Release

test: build-tests
	@scripts/require.sh mpiexec.mpich=mpich
	$(TEST) $(SOLUTION) --filter 'TestCategory!=System'

test-system: build-tests
	@scripts/require.sh mpiexec.mpich=mpich mpiexec.openmpi=openmpi-bin ip=iproute2 \
		munged=munge sbatch=slurm-client slurmctld=slurmctld slurmd=slurmd
	PATH="$$PATH:/usr/sbin:/sbin" $(TEST) tests/WindFarm.Cli.Tests --filter 'TestCategory=System'

# The build runs the analyzers and the style rules, with warnings as errors.
lint: build-tests
	dotnet format $(SOLUTION) --verify-no-changes --no-restore

soak: $(PROGRAM)
	scripts/soak.sh $(SOAK_MINUTES) $(if $(MPIEXEC),$(MPIEXEC) -n $(RANKS)) $(PROGRAM)

clean:
	rm -rf bin artifacts
