using CamPlace.Core;
using CamPlace.Core.Scenes;
using StbImageSharp;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Decodes a PNG or a JPEG as a viewer shows it: upright, and over white where it is transparent.</summary>
internal static class ImageFile
{
    /// <summary>An A0 sheet at 250 dpi has 97 million.</summary>
    public const int MaxPixels = 100_000_000;

    public static GreyImage Decode(string path, byte[] bytes)
    {
        try
        {
            ImageHeader header =
                ImageHeader.Read(bytes)
                ?? throw new InputException($"{path}: it is neither a PNG nor a JPEG. Save the plan as one of those.");
            if ((double)header.Width * header.Height > MaxPixels)
            {
                throw new InputException(
                    $"{path}: {header.Width} × {header.Height} pixels are more than the limit of "
                        + $"{MaxPixels / 1_000_000} million. Crop the image, or save it at a lower resolution."
                );
            }
            header.CheckPackedRows();
            return Upright(OverWhite(Unpack(bytes)), header.Orientation);
        }
        catch (InvalidDataException failure)
        {
            throw new InputException(
                $"{path}: the image cannot be read: {failure.Message.TrimEnd('.')}. Save it again as a PNG or a JPEG.",
                failure
            );
        }
    }

    private static ImageResult Unpack(byte[] bytes)
    {
        try
        {
            return ImageResult.FromMemory(bytes, ColorComponents.GreyAlpha);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The library has no exception type of its own.
            throw new InvalidDataException($"it is damaged ({failure.Message.ReplaceLineEndings(" ")})", failure);
        }
    }

    private static GreyImage OverWhite(ImageResult image)
    {
        byte[] pairs = image.Data;
        var pixels = new byte[image.Width * image.Height];
        for (int i = 0; i < pixels.Length; i++)
            pixels[i] = (byte)(255 - (255 - pairs[2 * i]) * pairs[2 * i + 1] / 255);
        return new(image.Width, image.Height, pixels);
    }

    /// <param name="orientation">Exif's tag of that name, from 1 to 8.</param>
    private static GreyImage Upright(GreyImage image, int orientation)
    {
        if (orientation is < 2 or > 8)
            return image;
        bool transposed = orientation >= 5;
        bool fromRight = orientation is 2 or 3 or 7 or 8;
        bool fromBottom = orientation is 3 or 4 or 6 or 7;
        var pixels = new byte[image.Pixels.Length];
        for (int y = 0; y < image.Height; y++)
        {
            int row = fromBottom ? image.Height - 1 - y : y;
            for (int x = 0; x < image.Width; x++)
            {
                int column = fromRight ? image.Width - 1 - x : x;
                pixels[transposed ? column * image.Height + row : row * image.Width + column] = image.Pixels[y * image.Width + x];
            }
        }
        return transposed ? new(image.Height, image.Width, pixels) : image with { Pixels = pixels };
    }
}
