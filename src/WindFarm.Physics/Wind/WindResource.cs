namespace WindFarm.Physics.Wind;

/// <summary>The undisturbed wind over a site.</summary>
public sealed record WindResource(WindRose Rose)
{
    /// <summary>Ambient turbulence intensity, as a fraction.</summary>
    public double Turbulence { get; init; } = 0.1;

    /// <summary>With none, the rose holds at every hub height.</summary>
    public Shear? Shear { get; init; }

    public Terrain? Terrain { get; init; }

    /// <summary>In kg/m³. With none, each turbine's curves are taken as they are.</summary>
    public double? AirDensity { get; init; }
}

/// <summary>How finely the wind is resolved. The default takes the rose as it is given.</summary>
public sealed record Resolution
{
    /// <summary>Evenly spaced directions; with none, the rose's own.</summary>
    public int? Directions { get; init; }

    /// <summary>
    /// The width in m/s of the bins into which a Weibull distribution is cut. With none, it is integrated exactly under
    /// a wake model of constant thrust, and cut at 1 m/s under the others.
    /// </summary>
    public double? SpeedStep { get; init; }

    /// <summary>Reduces each direction to this many speeds of the same mean power (Kirchner-Bossi and Porté-Agel, section 2.5).</summary>
    public int? Speeds { get; init; }
}
