using WindFarm.Formats.Yaml;
using WindFarm.Physics.Turbines;

namespace WindFarm.Formats.Exports;

/// <summary>The <c>farm</c> block of a FLORIS 4 input, in true metres.</summary>
internal static class FlorisExport
{
    public static string Text(LayoutExport export)
    {
        var placements = export.Turbines.Select(turbine => turbine.Result.Placement).ToList();
        var types = placements.DistinctBy(placement => placement.Type).Count() == 1 ? placements.Take(1) : placements;
        return YamlWriter.Write(Nodes.From(new
        {
            farm = new
            {
                layout_x = placements.Select(placement => placement.X),
                layout_y = placements.Select(placement => placement.Y),
                turbine_type = types.Select(placement => Turbine(export.File.Scenario.Fleet[placement.Type].Type)),
            },
        }));
    }

    /// <summary>
    /// FLORIS requires the tip speed ratio, tilt and loss exponents. These are its reference turbine's, and matter only in yaw.
    /// </summary>
    private static object Turbine(TurbineType type)
    {
        double[] speeds = [.. type.Power.Speeds().Concat(type.Thrust.Speeds()).Select(speed => Math.Round(speed, 9)).Distinct().Order()];
        double At(Curve curve, double speed) => curve.At(Math.Abs(speed - curve.To) < 1e-9 ? curve.To : speed);
        return new
        {
            turbine_type = type.Name,
            hub_height = type.HubHeight,
            rotor_diameter = type.RotorDiameter,
            TSR = 8.0,
            operation_model = "cosine-loss",
            power_thrust_table = new
            {
                ref_air_density = type.AirDensity,
                ref_tilt = 5.0,
                cosine_loss_exponent_yaw = 1.88,
                cosine_loss_exponent_tilt = 1.88,
                wind_speed = speeds,
                power = speeds.Select(speed => At(type.Power, speed)),
                thrust_coefficient = speeds.Select(speed => At(type.Thrust, speed)),
            },
        };
    }
}
