namespace WindFarm.Search.Genetic;

/// <summary>Operators on a genome with a gene for each legal cell: 0 if it is empty, else its turbine's type from 1.</summary>
internal static class Genes
{
    /// <summary>Turns two parents into their two children.</summary>
    public static void Cross(Span<byte> a, Span<byte> b, GaCrossover crossover, RandomSource random)
    {
        if (crossover == GaCrossover.Uniform)
        {
            for (int i = a.CommonPrefixLength(b); i < a.Length; i += 1 + a[(i + 1)..].CommonPrefixLength(b[(i + 1)..]))
            {
                (a[i], b[i]) = random.Chance(0.5) ? (b[i], a[i]) : (a[i], b[i]);
            }

            return;
        }

        int cut = 1 + random.Next(a.Length - 1), other = crossover == GaCrossover.TwoPoint ? 1 + random.Next(a.Length - 1) : a.Length;
        Exchange(a, b, Math.Min(cut, other)..Math.Max(cut, other));
    }

    public static void Exchange(Span<byte> a, Span<byte> b, Range stretch)
    {
        byte[] kept = a[stretch].ToArray();
        b[stretch].CopyTo(a[stretch]);
        kept.CopyTo(b[stretch]);
    }

    /// <summary>Flips each gene with this chance. It draws the gaps between flips, so a long genome costs no more.</summary>
    public static void Flip(Span<byte> genes, double rate, Func<byte> turbine, RandomSource random)
    {
        for (double i = Gap(); rate > 0 && i < genes.Length; i += 1 + Gap())
        {
            genes[(int)i] = genes[(int)i] == 0 ? turbine() : (byte)0;
        }

        double Gap() => Math.Floor(Math.Log(1 - random.NextDouble()) / Math.Min(Math.Log(1 - rate), -1e-300));
    }

    public static void Interchange(Span<byte> genes, int first, int second) =>
        (genes[first], genes[second]) = (genes[second], genes[first]);

    /// <summary>Reverses the genes from one to the other, both included.</summary>
    public static void Invert(Span<byte> genes, int first, int second) =>
        genes[Math.Min(first, second)..(Math.Max(first, second) + 1)].Reverse();

    /// <summary>Moves any turbine to any empty cell.</summary>
    public static void Move(Span<byte> genes, RandomSource random)
    {
        int[] taken = Occupied(genes);
        if (taken.Length > 0 && taken.Length < genes.Length)
        {
            int empty = taken.Aggregate(random.Next(genes.Length - taken.Length), (cell, full) => full <= cell ? cell + 1 : cell);
            Interchange(genes, random.Pick(taken), empty);
        }
    }

    public static int[] Occupied(ReadOnlySpan<byte> genes)
    {
        List<int> cells = [];
        for (int from = 0; genes[from..].IndexOfAnyExcept((byte)0) is >= 0 and int gap; from += gap + 1)
        {
            cells.Add(from + gap);
        }

        return [.. cells];
    }
}
