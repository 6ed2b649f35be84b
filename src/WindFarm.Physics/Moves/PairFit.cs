namespace WindFarm.Physics.Moves;

/// <summary>
/// How a sum over pairs is bent to follow a model in which one wake changes the next: factors on the wake's width and
/// growth, and a summed deficit δ that counts as Gain·δ/(1 + Saturation·δ).
/// </summary>
internal readonly record struct PairFit(double Width, double Growth, double Gain, double Saturation)
{
    public static PairFit None { get; } = new(1, 1, 1, 0);
}
