using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Averages over areas to shrink an image, and interpolates linearly to enlarge it.</summary>
internal static class Resampling
{
    public static GreyImage Resized(GreyImage image, int width, int height) =>
        Window(image, (0, 0, image.Width, image.Height), width, height);

    /// <param name="window">The part of the image to take, in its pixels.</param>
    public static GreyImage Window(
        GreyImage image,
        (double X, double Y, double Width, double Height) window,
        int width,
        int height
    )
    {
        Taps[] columns = AllTaps(window.X, window.Width / width, width, image.Width);
        Taps[] rows = AllTaps(window.Y, window.Height / height, height, image.Height);
        var pixels = new byte[width * height];
        var line = new float[image.Width];
        for (int y = 0; y < height; y++)
        {
            Array.Clear(line);
            int row = rows[y].First;
            foreach (float weight in rows[y].Weights)
            {
                ReadOnlySpan<byte> source = image.Pixels.AsSpan(row++ * image.Width, line.Length);
                for (int x = 0; x < line.Length; x++)
                    line[x] += weight * source[x];
            }
            for (int x = 0; x < width; x++)
            {
                float sum = 0.5f;
                int column = columns[x].First;
                foreach (float weight in columns[x].Weights)
                    sum += weight * line[column++];
                pixels[y * width + x] = (byte)float.ConvertToIntegerNative<int>(sum);
            }
        }
        return new(width, height, pixels);
    }

    private static Taps[] AllTaps(double start, double step, int count, int size)
    {
        double span = Math.Clamp(step, 1, size);
        var taps = new Taps[count];
        for (int i = 0; i < count; i++)
        {
            double low = Math.Clamp(start + (i + 0.5) * step - span / 2, 0, size - span);
            int first = (int)low;
            var weights = new float[Math.Min((int)Math.Ceiling(low + span), size) - first];
            for (int k = 0; k < weights.Length; k++)
                weights[k] = (float)((Math.Min(first + k + 1, low + span) - Math.Max(first + k, low)) / span);
            taps[i] = new(first, weights);
        }
        return taps;
    }

    private readonly record struct Taps(int First, float[] Weights);
}
