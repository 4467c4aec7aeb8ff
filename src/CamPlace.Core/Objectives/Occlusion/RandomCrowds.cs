using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CamPlace.Core.Objectives.Occlusion;

/// <summary>
/// A fixed sample of random crowds around a person, with how far each leaves the view free in every direction.
/// All cameras look through the same crowds, so cameras in similar directions are blocked together.
/// </summary>
/// <remarks>
/// People stand independently of each other (a Poisson process), but never overlap the person. A free distance is stored
/// as the chance that it is reached, in 255 steps, so that one byte serves any density.
/// </remarks>
internal sealed class RandomCrowds
{
    /// <summary>Crowds come in batches of 64, one for each bit of a word.</summary>
    public const int Batches = 32;

    private const int Directions = 256;
    private const double Sector = Math.Tau / Directions;

    private readonly double density;
    private readonly double radius;
    private readonly byte[] freeDistances = new byte[Batches * Directions * 64];

    public RandomCrowds(double density, double radius)
    {
        this.density = density;
        this.radius = radius;
        Vector2[] directions = [.. Enumerable.Range(0, Directions).Select(i => Heading(i * Sector))];
        var random = new Random(1);
        float[] distances = new float[Directions];
        for (int crowd = 0; crowd < Batches * 64; crowd++)
        {
            DrawCrowd(distances, directions, random);
            for (int i = 0; i < Directions; i++)
            {
                int index = (crowd / 64 * Directions + i) * 64 + crowd % 64;
                freeDistances[index] = (byte)Math.Min(254, (int)Quantize(distances[i]));
            }
        }
    }

    /// <summary>A bit for each crowd of a batch that leaves a level line from the person free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Unblocked(int batch, double direction, double length)
    {
        int row = batch * Directions + ((int)Math.Round(direction / Sector) & (Directions - 1));
        var needed = Vector128.Create((byte)(Quantize(length) + 0.5f));
        ulong unblocked = 0;
        for (int i = 0; i < 64; i += 16)
        {
            Vector128<byte> enough = Vector128.GreaterThanOrEqual(Vector128.Create(freeDistances, row * 64 + i), needed);
            unblocked |= (ulong)enough.ExtractMostSignificantBits() << i;
        }
        return unblocked;
    }

    /// <summary>
    /// A scale that rises with length, from 0 to 255. Nobody is within one radius of the person; beyond that, it is about
    /// the chance that a line so long is blocked.
    /// </summary>
    private float Quantize(double length) =>
        density == 0 || length <= radius ? 0 : 255 * (1 - MathF.Exp((float)(-2 * radius * density * (length - radius))));

    /// <summary>Draws one crowd, from near to far, and finds the distance to its first member in each direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawCrowd(float[] distances, Vector2[] directions, Random random)
    {
        Array.Fill(distances, float.PositiveInfinity);

        // Beyond the horizon a person is narrower than a sector, or 98% of all lines have ended. There it is enough
        // to draw the length of each line by itself.
        double horizon = Math.Min(2 * radius / Sector, 2 * radius + 2 / (radius * density));
        double squared = 4 * radius * radius;
        while ((squared += Exponential(random) / (Math.PI * density)) < (horizon + radius) * (horizon + radius))
        {
            double distance = Math.Sqrt(squared);
            double bearing = Math.Tau * random.NextDouble();
            double halfAngle = Math.Asin(radius / distance);
            Vector2 centre = (float)distance * Heading(bearing);
            for (int i = (int)Math.Ceiling((bearing - halfAngle) / Sector); i <= (bearing + halfAngle) / Sector; i++)
            {
                int direction = i & (Directions - 1);
                float along = Vector2.Dot(centre, directions[direction]);
                float aside = Vector2.Cross(centre, directions[direction]);
                float entry = along - MathF.Sqrt(Math.Max(0, (float)(radius * radius) - aside * aside));
                distances[direction] = Math.Min(distances[direction], entry);
            }
        }

        foreach (ref float distance in distances.AsSpan())
        {
            if (distance > horizon)
                distance = (float)(horizon + Exponential(random) / (2 * radius * density));
        }
    }

    private static Vector2 Heading(double angle) => new((float)Math.Cos(angle), (float)Math.Sin(angle));

    /// <summary>Never zero, since it is divided by a density that may be.</summary>
    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble()) + double.Epsilon;
}
