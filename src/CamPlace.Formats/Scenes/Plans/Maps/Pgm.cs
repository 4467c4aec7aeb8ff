using CamPlace.Core;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Plans.Maps;

/// <summary>Reads a Netpbm grey map, as text (P2) or binary (P5).</summary>
internal sealed class Pgm(string path, byte[] bytes)
{
    private int at = 2;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.StartsWith("P2"u8) || bytes.StartsWith("P5"u8);

    public GreyImage Read()
    {
        int width = Number();
        int height = Number();
        int white = Number();
        if (width == 0 || height == 0 || white is 0 or > ushort.MaxValue)
            throw Broken("its header is not that of a PGM");

        bool isText = bytes[1] == '2';
        int bytesPerPixel = isText || white > byte.MaxValue ? 2 : 1;
        if ((long)width * height * bytesPerPixel > bytes.Length - at)
            throw new InputException($"{path}: it has fewer than its {width} × {height} pixels. {Remedies.CutShort}");

        // One blank ends the header of a binary file.
        int start = at + 1;
        if (!isText && start + width * height * bytesPerPixel > bytes.Length)
            throw Broken("its last pixel is missing");
        byte[] pixels = new byte[width * height];
        for (int i = 0; i < pixels.Length; i++)
        {
            int value =
                isText ? Number()
                : bytesPerPixel == 1 ? bytes[start + i]
                : bytes[start + 2 * i] << 8 | bytes[start + 2 * i + 1];
            pixels[i] = (byte)Math.Round(255.0 * Math.Min(value, white) / white);
        }
        return new(width, height, pixels);
    }

    private int Number()
    {
        for (bool isComment = false; at < bytes.Length && (isComment || bytes[at] is <= (byte)' ' or (byte)'#'); at++)
            isComment = bytes[at] == '#' || (isComment && bytes[at] is not ((byte)'\n' or (byte)'\r'));

        int start = at;
        while (at < bytes.Length && char.IsAsciiDigit((char)bytes[at]))
            at++;
        return int.TryParse(bytes.AsSpan(start..at), out int number) ? number : throw Broken($"byte {start} starts no number");
    }

    private InputException Broken(string cause) => new($"{path}: {cause}. Save the map again.");
}
