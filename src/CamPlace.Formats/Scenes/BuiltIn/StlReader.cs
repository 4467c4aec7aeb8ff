using System.Buffers.Binary;
using System.Text;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>Reads binary and text STL. Many binary files begin with "solid" too, so the length decides.</summary>
internal static class StlReader
{
    private const int HeaderBytes = 84;
    private const int FacetBytes = 50;

    public static Model Read(string path, byte[] bytes)
    {
        // SolidWorks writes only the title for a part with no body.
        if (bytes.Length == HeaderBytes - 4)
            return new([]);

        long count = bytes.Length < HeaderBytes ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(HeaderBytes - 4));
        long end = HeaderBytes + FacetBytes * count;
        if (end == bytes.Length)
            return ReadBinary(path, bytes, count);

        ReadOnlyMemory<byte> text = InputFile.ToUtf8(bytes);
        if (text.Span[..Math.Min(text.Length, 512)].IndexOfAnyInRange((byte)0, (byte)8) < 0)
            return ReadText(new(path, text));

        // Some writers pad the file, but none by a whole facet of data.
        ReadOnlySpan<byte> beyondPadding = bytes.AsSpan((int)Math.Min(bytes.Length, end + FacetBytes - 1));
        return count > 0 && end < bytes.Length && !beyondPadding.ContainsAnyExcept((byte)0)
            ? ReadBinary(path, bytes, count)
            : throw new InputException(
                $"{path}: the header promises {count} triangles, but the file has room for "
                    + $"{Math.Max(0, bytes.Length - HeaderBytes) / FacetBytes}. {Remedies.CutShort}"
            );
    }

    private static Model ReadBinary(string path, byte[] bytes, long count)
    {
        SceneLimits.CheckTriangles(path, count);
        var corners = new Vec3[3 * count];
        for (int i = 0; i < corners.Length; i++)
        {
            // A facet is its normal, three corners and two spare bytes.
            ReadOnlySpan<byte> corner = bytes.AsSpan(HeaderBytes + i / 3 * FacetBytes + 12 * (1 + i % 3));
            corners[i] = new(
                BinaryPrimitives.ReadSingleLittleEndian(corner),
                BinaryPrimitives.ReadSingleLittleEndian(corner[4..]),
                BinaryPrimitives.ReadSingleLittleEndian(corner[8..])
            );
        }
        return new([new("", [Surface.Unindexed(corners)])]);
    }

    private static Model ReadText(WordScanner words)
    {
        var shapes = new List<Shape>();
        for (ReadOnlySpan<byte> word = words.WordOfAnyLine(); !word.IsEmpty; word = words.WordOfAnyLine())
        {
            Expect(words, word, "solid");
            SceneLimits.CheckObjects(words.Location, shapes.Count);
            shapes.Add(new(words.Rest(), [ReadSolid(words)]));
            words.Rest();
        }
        return new(shapes);
    }

    private static Surface ReadSolid(WordScanner words)
    {
        var vertices = new List<Vec3>();
        var faces = new FaceList();
        for (ReadOnlySpan<byte> word = words.WordOfAnyLine(); !Is(word, "endsolid"); word = words.WordOfAnyLine())
        {
            Expect(words, word, "facet");

            // The normal is often missing, zero or NaN, and is not needed.
            word = words.WordOfAnyLine();
            for (int skipped = 0; skipped < 4 && !Is(word, "outer"); skipped++)
                word = words.WordOfAnyLine();
            Expect(words, word, "outer");
            Expect(words, words.WordOfAnyLine(), "loop");

            int first = vertices.Count;
            for (word = words.WordOfAnyLine(); vertices.Count < first + 3 || !Is(word, "endloop"); word = words.WordOfAnyLine())
            {
                Expect(words, word, "vertex");
                vertices.Add(words.Point());
            }
            Expect(words, words.WordOfAnyLine(), "endfacet");
            if (vertices.Count - first > 3)
                SceneLimits.CheckPolygon(words.Location, vertices.Count - first);
            faces.Add([.. Enumerable.Range(first, vertices.Count - first)]);
        }
        return faces.ToSurface([.. vertices]);
    }

    private static bool Is(ReadOnlySpan<byte> word, string keyword) => Ascii.EqualsIgnoreCase(word, keyword);

    private static void Expect(WordScanner words, ReadOnlySpan<byte> word, string keyword)
    {
        if (!Is(word, keyword))
        {
            throw words.Error(
                word.IsEmpty
                    ? $"the file ends before 'endsolid'. {Remedies.CutShort}"
                    : $"expected '{keyword}' but found {WordScanner.Quote(word)}. {Remedies.Correct}"
            );
        }
    }
}
