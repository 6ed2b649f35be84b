using System.Runtime.CompilerServices;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Moves;

// The gradient of the farm's power: one more pass over the pairs, each weighted by what its two turbines' sums cost.
internal sealed unsafe partial class VectorMovingFarm<T, TTerm>
{
    /// <summary>The change of deficit over which the yield's slope is taken.</summary>
    private const float Nudge = 2e-3f;

    // Each cell's power by its sum, and each turbine's slopes by lane.
    private Buffer<T> bySum, eastward, northward;

    public override bool HasSlopes => TTerm.HasSlopes && ground is null;

    public override void Reset(ReadOnlySpan<Placement> layout, Span<Point> slopes)
    {
        Reset(layout);
        if (eastward.Length < Count)
        {
            (bySum, eastward, northward) = (new(Turbines.Length * ring.Count), new(Turbines.Length), new(Turbines.Length));
        }

        for (int slot = 0; slot < Count; slot++)
        {
            WeighSums(slot);
            FindMeetings(slot);
            Pull(slot);
        }

        for (int i = 0; i < layout.Length; i++)
        {
            slopes[i] = new Point(T.Sum(eastward.Span[FirstMovable + i]), T.Sum(northward.Span[FirstMovable + i]));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void WeighSums(int slot)
    {
        Cell* own = cells.Pointer + slot * ring.Count;
        for (int b = 0; b < ring.Count; b++)
        {
            T deficit = TTerm.IsSquared ? T.Sqrt(own[b].Sum) : own[b].Sum, more = deficit + Nudge;
            T slope = (Power(TTerm.IsSquared ? more * more : more, own + b, b, Turbines[slot].Type) - own[b].Power) * (1 / Nudge);
            bySum.Pointer[slot * ring.Count + b] = TTerm.IsSquared ? slope / T.MultiplyAdd(deficit, 2f, 1e-7f) : slope;
        }
    }

    /// <summary>Adds the pulls between a turbine and those before it.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Pull(int slot)
    {
        float* e = east.Pointer, n = north.Pointer;
        int* opposite = ring.Wrapped.Pointer + ring.Half;
        T* weights = bySum.Pointer, own = weights + slot * ring.Count, toEast = eastward.Pointer, toNorth = northward.Pointer;
        T ownEast = 0f, ownNorth = 0f;
        int ownType = Turbines[slot].Type, stride = ring.Count;
        for (int k = 0; k < meetingCount; k++)
        {
            var (j, b) = meetings.Pointer[k];
            int otherType = Turbines[j].Type;
            T dx = e[j] - e[slot], dy = n[j] - n[slot], windEast = directions[b].East, windNorth = directions[b].North;
            T x = T.MultiplyAdd(dx, windEast, dy * windNorth), across = dy * windEast - dx * windNorth;
            float up = heights[ownType] - heights[otherType];
            T squaredOffset = T.MultiplyAdd(across, across, up * up), cast = weights[j * stride + b], taken = own[opposite[b]];
            TTerm.Slopes(shapes[ownType], x, squaredOffset, out T byX, out T bySquare);
            T along = byX * (cast + taken), beside = bySquare * (cast + taken);
            if (otherType != ownType)
            {
                TTerm.Slopes(shapes[otherType], x, squaredOffset, out T otherByX, out T otherBySquare);
                along += (otherByX - byX) * taken;
                beside += (otherBySquare - bySquare) * taken;
            }

            beside *= across + across;
            T pullEast = along * windEast - beside * windNorth, pullNorth = T.MultiplyAdd(along, windNorth, beside * windEast);
            toEast[j] += pullEast;
            toNorth[j] += pullNorth;
            ownEast -= pullEast;
            ownNorth -= pullNorth;
        }

        (toEast[slot], toNorth[slot]) = (ownEast, ownNorth);
    }
}
