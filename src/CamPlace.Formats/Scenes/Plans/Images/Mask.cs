using System.Numerics;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>A binary image and its morphology, with 64 pixels to a word.</summary>
/// <param name="pixelM">The side of a pixel.</param>
internal sealed class Mask(int width, int height, double pixelM)
{
    private const int WordBits = 64;

    // Each row ends in at least one clear bit, so that every run has an end within its row.
    private readonly int stride = width / WordBits + 1;
    private readonly ulong[] words = new ulong[(width / WordBits + 1) * height];

    public int Width => width;

    public int Height => height;

    public double PixelM => pixelM;

    public double AreaM2 => words.Sum(word => (long)BitOperations.PopCount(word)) * pixelM * pixelM;

    public bool this[int x, int y] =>
        (uint)x < (uint)width && (uint)y < (uint)height && (words[y * stride + x / WordBits] >> x & 1) != 0;

    public static Mask operator |(Mask a, Mask b) => a.Combined(b, (x, y) => x | y);

    public static Mask operator &(Mask a, Mask b) => a.Combined(b, (x, y) => x & y);

    public static Mask operator -(Mask a, Mask b) => a.Combined(b, (x, y) => x & ~y);

    public static Mask operator ~(Mask mask)
    {
        Mask inverse = mask.Combined(mask, (x, _) => ~x);
        inverse.ClearMargin();
        return inverse;
    }

    public Mask Blank() => new(width, height, pixelM);

    /// <summary>A mask of this size that holds only the given blobs.</summary>
    public Mask Only(IEnumerable<Blob> blobs)
    {
        Mask mask = Blank();
        foreach (Run run in blobs.SelectMany(blob => blob.Runs))
            mask.Set(run);
        return mask;
    }

    public Mask Where(Func<Blob, bool> keep) => Only(Blob.AllOf(this).Where(keep));

    public void Set(Run run)
    {
        for (int word = run.Start / WordBits; word * WordBits < run.End; word++)
            words[run.Y * stride + word] |= Bits(run, word);
    }

    /// <summary>Sets the pixels whose centres lie in a polygon, which is given in pixels.</summary>
    public void Fill(PathD polygon)
    {
        RectD box = Clipper.GetBounds(polygon);
        for (int row = (int)Math.Clamp(box.top, 0, height); row < Math.Min(box.bottom, height); row++)
        {
            double y = row + 0.5;
            IEnumerable<int> crossings = polygon
                .Zip(polygon.Skip(1).Append(polygon[0]), (a, b) => (A: a, B: b))
                .Where(side => (side.A.y < y) != (side.B.y < y))
                .Select(side => double.Lerp(side.A.x, side.B.x, (y - side.A.y) / (side.B.y - side.A.y)))
                .Select(x => (int)Math.Round(Math.Clamp(x, 0, width)));
            foreach (int[] pair in crossings.Order().Chunk(2))
                Set(new(row, pair[0], pair[1]));
        }
    }

    public int Count(Run run)
    {
        int count = 0;
        for (int word = run.Start / WordBits; word * WordBits < run.End; word++)
            count += BitOperations.PopCount(words[run.Y * stride + word] & Bits(run, word));
        return count;
    }

    /// <summary>Row by row, from the left.</summary>
    public List<Run> Runs()
    {
        List<Run> runs = [];
        for (int y = 0; y < height; y++)
        {
            int start = 0;
            ulong carry = 0;
            for (int word = 0; word < stride; word++)
            {
                ulong bits = words[y * stride + word];
                for (ulong changes = bits ^ (bits << 1 | carry); changes != 0; changes &= changes - 1)
                {
                    int x = word * WordBits + BitOperations.TrailingZeroCount(changes);
                    if ((bits >> x & 1) != 0)
                        start = x;
                    else
                        runs.Add(new(y, start, x));
                }
                carry = bits >> (WordBits - 1);
            }
        }
        return runs;
    }

    public Mask Dilated(double radiusM) => DilatedBy(Math.Max(1, (int)Math.Round(radiusM / pixelM)));

    /// <summary>Fills the gaps that are narrower than the given width.</summary>
    public Mask Closed(double widthM) => DilatedBy(Radius(widthM)).ErodedBy(Radius(widthM));

    /// <summary>The parts that a disc of the given width can cover.</summary>
    public Mask Opened(double widthM) => ErodedBy(Radius(widthM)).DilatedBy(Radius(widthM));

    /// <summary>The parts that are at least as wide as given, with their corners.</summary>
    public Mask WiderThan(double widthM)
    {
        // An opening would round the corners, which lie √2 radii from what is left after the erosion.
        int radius = Radius(widthM);
        return ErodedBy(radius).DilatedBy((int)Math.Ceiling(radius * Math.Sqrt(2))) & this;
    }

    public Mask Edge() => this - ErodedBy(1);

    private int Radius(double widthM) => Math.Max(1, (int)Math.Round((widthM / pixelM - 1) / 2));

    private Mask ErodedBy(int radius) => ~(~this).DilatedBy(radius);

    /// <summary>Crosses and squares in turn add up to an octagon, which is within 12% of a disc.</summary>
    private Mask DilatedBy(int radius)
    {
        Mask result = this | this;
        ulong[] bits = result.words;
        var wide = new ulong[bits.Length];
        var before = new ulong[bits.Length];
        for (int step = 0; step < radius; step++)
        {
            bits.CopyTo(before, 0);
            for (int row = 0; row < bits.Length; row += stride)
            {
                ulong carry = 0;
                for (int i = row; i < row + stride; i++)
                {
                    ulong next = i + 1 < row + stride ? bits[i + 1] << (WordBits - 1) : 0;
                    wide[i] = bits[i] | bits[i] << 1 | bits[i] >> 1 | carry | next;
                    carry = bits[i] >> (WordBits - 1);
                }
            }
            ulong[] beside = step % 2 == 0 ? before : wide;
            for (int i = 0; i < bits.Length; i++)
                bits[i] = wide[i] | (i >= stride ? beside[i - stride] : 0) | (i + stride < bits.Length ? beside[i + stride] : 0);
            result.ClearMargin();
        }
        return result;
    }

    private void ClearMargin()
    {
        for (int last = stride - 1; last < words.Length; last += stride)
            words[last] &= (1UL << width % WordBits) - 1;
    }

    private Mask Combined(Mask other, Func<ulong, ulong, ulong> combine)
    {
        Mask result = Blank();
        for (int i = 0; i < words.Length; i++)
            result.words[i] = combine(words[i], other.words[i]);
        return result;
    }

    private static ulong Bits(Run run, int word) =>
        ulong.MaxValue << Math.Max(run.Start - word * WordBits, 0)
        & ulong.MaxValue >> Math.Max((word + 1) * WordBits - run.End, 0);
}

/// <summary>The pixels of a row from <paramref name="Start"/> to just before <paramref name="End"/>.</summary>
internal readonly record struct Run(int Y, int Start, int End)
{
    public int Length => End - Start;
}
