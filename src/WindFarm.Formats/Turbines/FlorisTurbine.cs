using WindFarm.Formats.Yaml;
using WindFarm.Physics.Turbines;

namespace WindFarm.Formats.Turbines;

/// <summary>A turbine of FLORIS. From version 4 its power is in kW; in version 3 the same key held the power coefficient.</summary>
internal static class FlorisTurbine
{
    public static bool Is(Node document) => document["power_thrust_table"] is not null;

    public static TurbineData Read(Node document)
    {
        var table = document.Require("power_thrust_table");
        if (document["multi_dimensional_cp_ct"] is { } several && several.Text().Equals("true", StringComparison.OrdinalIgnoreCase))
        {
            throw several.At.Error("multi_dimensional_cp_ct is not supported; give the curves of one sea state as a table");
        }

        var speeds = table.Require("wind_speed").NumberList();
        var (power, thrust) = (table.Require("power"), table["thrust_coefficient"] ?? table["thrust"]);
        double diameter = document.Require("rotor_diameter").Number();
        double density = (table["ref_air_density"] ?? document["ref_density_cp_ct"])?.Number() ?? TurbineType.StandardAirDensity;
        double perCp = 0.5 * density * TurbineData.SweptArea(diameter) * (document["generator_efficiency"]?.Number() ?? 1) / 1000;
        bool holdsCp = table["thrust"] is not null && power.NumberList().All(value => value < 1);
        return new TurbineData(table.At)
        {
            Name = document["turbine_type"]?.Text(),
            RotorDiameter = diameter,
            HubHeight = document["hub_height"]?.Number(),
            AirDensity = density,
            Power =
            [
                .. TurbineData.Rows(speeds, power.NumberList(), power.At)
                    .Select(row => holdsCp ? row with { Value = row.Value * perCp * Math.Pow(row.Speed, 3) } : row),
            ],
            Thrust = thrust is null ? [] : TurbineData.Rows(speeds, thrust.NumberList(), thrust.At),
        };
    }
}
