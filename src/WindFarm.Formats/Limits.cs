namespace WindFarm.Formats;

/// <summary>Sizes well above real use. Input beyond them is refused before it can exhaust time or memory.</summary>
public static class Limits
{
    public const int DataFileBytes = 1000 << 20;

    /// <summary>For YAML, XML and JSON, whose trees take many times the file's size.</summary>
    public const int DocumentBytes = 64 << 20;

    public const int Nesting = 64;

    /// <summary>Values in a YAML document, with every alias and include expanded.</summary>
    public const int YamlValues = 5_000_000;

    public const int IncludeDepth = 16;

    public const int Turbines = 10_000;

    public const int TurbineTypes = 100;

    /// <summary>A deme's population, times the turbines in a layout.</summary>
    public const int TurbinesInADeme = 20_000_000;

    public const int StudyRuns = 100_000;

    /// <summary>Points of a grid, times its sectors.</summary>
    public const int GridCells = 25_000_000;

    /// <summary>Points of a grid of legal positions, each of which a search may test.</summary>
    public const int LegalCells = 1_000_000;

    public const int Corners = 200_000;

    public const int Columns = 10_000;

    public const int Directions = 3600;

    /// <summary>In metres, for a coordinate or a length.</summary>
    public const double Distance = 1e8;

    /// <summary>In m/s.</summary>
    public const double Speed = 100;
}
