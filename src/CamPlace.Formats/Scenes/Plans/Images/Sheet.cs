using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>A drawing as darkness against its paper, whatever the paper's tone and lighting.</summary>
internal sealed class Sheet
{
    private const double FaintLine = 0.2;
    private const double PaleFill = 0.33;
    private const double FaintShade = 0.06;
    private const int ToneRange = 16;
    private const double PatternedShare = 0.2;
    private const double ClearLine = 0.5;

    // What is darker than its surroundings over more than three blocks is a tint or a shadow.
    private const double BlockM = 0.5;

    // No tint or shadow is darker than this share of the paper, so that thick masonry stays ink.
    private const double DarkestPaper = 0.45;

    private const double WidestPenM = 0.06;

    private static readonly double[] DarkFills = [0.55, 0.75, 0.88];

    private readonly byte[] darkness;
    private readonly Mask within;

    /// <param name="detailM">See <see cref="DetailM"/>.</param>
    /// <param name="within">The part to read.</param>
    public Sheet(GreyImage image, double detailM, Mask within)
    {
        this.within = within;
        DetailM = detailM;
        int[] tones = Histogram(image.Pixels);
        CommonestToneShare = (double)Enumerable.Range(0, 256).Max(low => tones.Skip(low).Take(ToneRange).Sum()) / tones.Sum();
        if (IsLightOnDark(tones))
            image = image with { Pixels = Array.ConvertAll(image.Pixels, value => (byte)~value) };
        darkness = Paper(image, Math.Max(8, (int)(BlockM / within.PixelM))).Pixels;
        for (int i = 0; i < darkness.Length; i++)
            darkness[i] = (byte)(image.Pixels[i] >= darkness[i] ? 0 : 255 - 255 * image.Pixels[i] / darkness[i]);
        Ink = DarkerThan(FaintLine);
        InkShare = Share(Ink);
        Mask fill = DarkerThan(PaleFill);
        double pen = PenM(fill);
        bool hasLines = pen < Math.Max(WidestPenM, 2.5 * detailM);
        ThinnestWallM = Math.Max(Math.Max(WidestPenM, 1.8 * detailM), hasLines ? 1.7 * pen : 0);
        LineM = Math.Max(0.05, 2.5 * detailM);
        (Strokes, double level) = Straightest(fill.WiderThan(ThinnestWallM));
        IsPatterned = level > PaleFill && InkShare > PatternedShare;
        if (IsPatterned)
            Ink = DarkerThan(level - (PaleFill - FaintLine));
    }

    /// <summary>A pixel here or in the user's file, whichever is larger.</summary>
    public double DetailM { get; }

    /// <summary>How much of the image has about one tone, as evenly lit paper has.</summary>
    public double CommonestToneShare { get; }

    /// <summary>How much of the sheet is darker than its paper.</summary>
    public double InkShare { get; }

    /// <summary>Whether the floors are drawn with textures, so that only the darkest ink is read.</summary>
    public bool IsPatterned { get; }

    /// <summary>Everything that is drawn, down to faint lines.</summary>
    public Mask Ink { get; }

    /// <summary>What is dark and wide enough to be a solid wall.</summary>
    public Mask Strokes { get; }

    /// <summary>A narrower stroke is a line.</summary>
    public double ThinnestWallM { get; }

    /// <summary>The width of a heavy line, with its blur.</summary>
    public double LineM { get; }

    /// <summary>The ink without the insides of pale fills, which are then read like outlines.</summary>
    public Mask Lines() => Ink - (Ink - Ink.Edge() - DarkerThan(ClearLine)).WiderThan(LineM);

    /// <summary>The middle tones that are neither the blur of a line nor noise.</summary>
    public Mask Shading() => (DarkerThan(FaintShade) - DarkerThan(ClearLine).Dilated(LineM)).Opened(LineM);

    /// <summary>How much of the part that is read a mask covers.</summary>
    public double Share(Mask mask) => mask.AreaM2 / within.AreaM2;

    /// <summary>From 0 for paper to 1 for black.</summary>
    public double MedianDarkness(Mask mask)
    {
        var counts = new int[256];
        foreach (Run run in mask.Runs())
        {
            foreach (byte value in darkness.AsSpan(run.Y * mask.Width + run.Start, run.Length))
                counts[value]++;
        }
        return Quantile(counts, 0.5) / 255.0;
    }

    public Mask DarkerThan(double level)
    {
        Mask mask = within.Blank();
        byte threshold = (byte)(255 * level);
        for (int y = 0; y < mask.Height; y++)
        {
            ReadOnlySpan<byte> row = darkness.AsSpan(y * mask.Width, mask.Width);
            int end = 0;
            while (row[end..].IndexOfAnyExceptInRange((byte)0, threshold) is >= 0 and int skipped)
            {
                int start = end + skipped;
                int length = row[start..].IndexOfAnyInRange((byte)0, threshold);
                end = length < 0 ? row.Length : start + length;
                mask.Set(new(y, start, end));
            }
        }
        return mask & within;
    }

    /// <summary>
    /// Grey walls need a pale threshold, and black walls on a patterned floor a dark one. The right one gives the most outline
    /// in long sides and the least in short ones.
    /// </summary>
    private (Mask Strokes, double Level) Straightest(Mask strokes)
    {
        double best = PaleFill;
        (double straight, double ragged) = Outline(strokes);
        foreach (double level in DarkFills)
        {
            if (ragged <= (InkShare > PatternedShare ? straight / 2 : straight))
                break;
            Mask darker = DarkerThan(level).WiderThan(ThinnestWallM);
            (double darkerStraight, double darkerRagged) = Outline(darker);
            if (darkerStraight > straight / 3 && darkerStraight - darkerRagged > straight - ragged)
            {
                best = level;
                strokes = darker;
                straight = darkerStraight;
                ragged = darkerRagged;
            }
        }
        return (strokes, best);

        // Letters are left out, or a darker threshold would win by thinning them.
        static (double Straight, double Ragged) Outline(Mask mask)
        {
            ILookup<bool, double> sides = Contours
                .Of(mask.Where(blob => blob.BreadthM > 2 * Contours.LongSideM))
                .SelectMany(Contours.Sides)
                .Select(side => side.Length * mask.PixelM)
                .ToLookup(side => side > Contours.LongSideM);
            return (sides[true].Sum(), sides[false].Sum());
        }
    }

    /// <summary>The width of the thinner strokes: the lower quartile by length.</summary>
    private static double PenM(Mask strokes)
    {
        double[] widths = [.. new WidthMap(strokes).AlongCentre(strokes.Runs()).Order()];
        return widths.Length == 0 ? 0 : widths[widths.Length / 4];
    }

    /// <summary>Most of a sheet is paper, and the ink lies on the side where the tones reach farther from it.</summary>
    private static bool IsLightOnDark(int[] counts)
    {
        int paper = Quantile(counts, 0.5);
        return Quantile(counts, 0.998) - paper > 1.5 * (paper - Quantile(counts, 0.002));
    }

    /// <summary>The paper's tone at each pixel: a grey-scale closing of the light tones of blocks.</summary>
    private static GreyImage Paper(GreyImage image, int block)
    {
        int width = Math.Max(1, image.Width / block);
        int height = Math.Max(1, image.Height / block);
        var tones = new byte[width * height];
        var counts = new int[256];
        for (int i = 0; i < tones.Length; i++)
        {
            Array.Clear(counts);
            int left = (int)((long)(i % width) * image.Width / width);
            int top = (int)((long)(i / width) * image.Height / height);
            for (int y = top; y < Math.Min(top + block, image.Height); y += 2)
            {
                for (int x = left; x < Math.Min(left + block, image.Width); x += 2)
                    counts[image.Pixels[y * image.Width + x]]++;
            }
            tones[i] = (byte)Quantile(counts, 0.8);
        }
        int typical = Quantile(Histogram(tones), 0.75);
        GreyImage closed = Filtered(Filtered(new(width, height, tones), Math.Max), Math.Min);
        byte[] paper = Array.ConvertAll(closed.Pixels, tone => tone < DarkestPaper * typical ? (byte)typical : tone);
        return Resampling.Resized(new(width, height, paper), image.Width, image.Height);
    }

    private static GreyImage Filtered(GreyImage image, Func<byte, byte, byte> pick)
    {
        byte[] pixels = [.. image.Pixels];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, image.Width);
            for (int y = Math.Max(row - 1, 0); y < Math.Min(row + 2, image.Height); y++)
            {
                for (int x = Math.Max(column - 1, 0); x < Math.Min(column + 2, image.Width); x++)
                    pixels[i] = pick(pixels[i], image.Pixels[y * image.Width + x]);
            }
        }
        return image with { Pixels = pixels };
    }

    private static int[] Histogram(byte[] values)
    {
        var counts = new int[256];
        foreach (byte value in values)
            counts[value]++;
        return counts;
    }

    private static int Quantile(int[] counts, double share)
    {
        double remaining = share * counts.Sum();
        int value = 0;
        while (value < counts.Length - 1 && remaining > counts[value])
            remaining -= counts[value++];
        return value;
    }
}
