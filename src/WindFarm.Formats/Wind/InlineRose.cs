using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Yaml;
using WindFarm.Physics.Wind;

namespace WindFarm.Formats.Wind;

/// <summary>A rose that the scenario writes out.</summary>
internal static class InlineRose
{
    public static bool IsGiven(WindKeys keys) => Counts(keys).Max() + keys.Speeds.Length > 0;

    public static WindData Read(WindKeys keys)
    {
        int count = Math.Max(1, Counts(keys).Max());
        bool weibull = !keys.WeibullA.IsEmpty || !keys.WeibullK.IsEmpty, table = !keys.SpeedFrequencies.IsEmpty;
        if (weibull ? table || !keys.Speeds.IsEmpty : keys.Speeds.IsEmpty || (!table && keys.Speeds.Length > 1))
        {
            throw keys.At.Error(
                "the wind needs one of: a `file`; `weibull_a` with `weibull_k`; one value of `speeds`; `speeds` with `speed_frequencies`");
        }

        if (keys.Directions.Length is > 0 and var given && given != count)
        {
            throw keys.AtKey(nameof(keys.Directions))
                .Error($"there are {given} directions, and another list has {count} values; give one for each");
        }

        var directions = keys.Directions.IsEmpty ? WindData.Even(count) : keys.Directions;
        return new WindData(keys.AtKey(nameof(keys.Frequencies)), [.. directions.Select(Sector)]);

        WindSector Sector(double direction, int i)
        {
            double? frequency = !keys.Frequencies.IsEmpty ? Each(keys.Frequencies, i, nameof(keys.Frequencies))
                : table ? null : 1.0 / count;
            if (weibull)
            {
                var (a, k) = (Each(keys.WeibullA, i, nameof(keys.WeibullA)), Each(keys.WeibullK, i, nameof(keys.WeibullK)));
                return WindData.Weibull(direction, frequency!.Value, a, k, keys.AtKey(nameof(keys.WeibullK)));
            }

            var at = keys.AtKey(nameof(keys.SpeedFrequencies));
            var row = table ? Each(keys.SpeedFrequencies, i, nameof(keys.SpeedFrequencies)) : [1];
            return row.Length == keys.Speeds.Length
                ? WindData.Tabulated(direction, frequency, keys.Speeds.Zip(row, (speed, weight) => new SpeedBin(speed, weight)), at)
                : throw at.Error($"row {i + 1} has {row.Length} frequencies for {keys.Speeds.Length} speeds; give one for each");
        }

        T Each<T>(ImmutableArray<T> values, int i, string key) => values.Length == count ? values[i] : values is [var all] ? all
            : throw keys.AtKey(key)
                .Error($"`{Setting.KeyOf(key)}` has {values.Length} values for {count} directions; give one for each, or one for all");
    }

    private static int[] Counts(WindKeys keys) =>
        [keys.Directions.Length, keys.Frequencies.Length, keys.WeibullA.Length, keys.WeibullK.Length, keys.SpeedFrequencies.Length];
}
