using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Scoring;

/// <summary>What each of the farm's turbines makes in the wind from one direction: kW, already weighted by its frequency.</summary>
public sealed record DirectionYield(double Direction, double Frequency, ImmutableArray<double> Gross, ImmutableArray<double> Net);

/// <summary>A farm's power by the plain double-precision code. Safe to share between threads.</summary>
public sealed class PlainYield(FlowCases cases)
{
    /// <summary>For each direction, the layout's turbines and then the fixed ones.</summary>
    public ImmutableArray<DirectionYield> ByDirection(Layout layout)
    {
        var scenario = cases.Scenario;
        Placement[] all = [.. layout.Turbines, .. scenario.Fixed.Turbines, .. scenario.Neighbours.Turbines];
        return [.. cases.Sectors.Select(sector => InSector(all, layout.Count + scenario.Fixed.Count, sector))];
    }

    private DirectionYield InSector(Placement[] all, int own, WindSector sector)
    {
        var (wake, terrain) = (cases.Scenario.Wake, cases.Scenario.Wind.Terrain);
        int ground = terrain?.SectorOf(sector.Direction) ?? 0;
        double[] exposure = [.. all.Select(t => cases.ShearFactors[t.Type] * (terrain?.SpeedUp(ground, t.Position) ?? 1))];
        double[] gross = new double[all.Length], net = new double[all.Length];
        var flow = new Flow(all, cases.Types, sector.Direction, cases.Scenario.Wind.Turbulence);

        if (wake is ConstantThrustWake)
        {
            // In a wind of 1 m/s, each speed is the turbine's share of any wind.
            Solve(1);
            foreach (var turbine in flow.Turbines)
            {
                gross[turbine.Index] = sector.Speeds.Expect(turbine.Type.Power, turbine.FreeSpeed);
                net[turbine.Index] = sector.Speeds.Expect(turbine.Type.Power, turbine.Speed);
            }
        }
        else
        {
            foreach (var (speed, probability) in ((TabulatedSpeeds)sector.Speeds).Table)
            {
                Solve(speed);
                foreach (var turbine in flow.Turbines)
                {
                    gross[turbine.Index] += probability * turbine.Type.Power.At(turbine.FreeSpeed);
                    net[turbine.Index] += probability * turbine.Type.Power.At(turbine.Speed);
                }
            }
        }

        return new DirectionYield(sector.Direction, sector.Frequency, Weighted(gross), Weighted(net));

        void Solve(double speed)
        {
            foreach (var turbine in flow.Turbines)
            {
                turbine.FreeSpeed = speed * exposure[turbine.Index];
            }

            wake.Solve(flow);
        }

        ImmutableArray<double> Weighted(double[] power) =>
            [.. power.Take(own).Select((p, i) => p * sector.Frequency * (terrain?.FrequencyFactor(ground, all[i].Position) ?? 1))];
    }
}
