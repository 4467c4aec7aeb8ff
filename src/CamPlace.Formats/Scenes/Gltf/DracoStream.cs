namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>An attribute of a Draco stream, as the glTF file lists it.</summary>
/// <param name="Name">Such as POSITION or JOINTS_0.</param>
internal sealed record DracoAttribute(string Name, int Id, int Components, bool IsFloat);

/// <summary>
/// The parts of a Draco 2.2 stream that are not compressed: its header, and the descriptions of its attributes.
/// draco_decoder writes no joints or weights, and writes a broken PLY header for 16-bit values. But a description can be changed
/// without touching the data: that widens the values, and passes any attribute off as the colour, which is written.
/// </summary>
internal static class DracoStream
{
    // A header is "DRACO", two bytes of version, the kind of geometry, the method, and two bytes of flags.
    private const int HeaderBytes = 11;
    private const byte TriangleMesh = 1;
    private const byte Edgebreaker = 1;

    // A description is the attribute's meaning, its type, its number of components, whether it is normalized, and its id.
    private const int DescriptionBytes = 5;
    private const int MeaningAt = 0;
    private const int TypeAt = 1;

    // Meanings.
    private const byte Position = 0;
    private const byte Normal = 1;
    private const byte Colour = 2;
    private const byte TextureCoordinate = 3;
    private const byte Generic = 4;

    // Types. Those up to UInt32 are the integers of up to 32 bits.
    private const byte Int8 = 1;
    private const byte Int32 = 5;
    private const byte UInt32 = 6;
    private const byte Float32 = 9;

    /// <summary>The triangles that a stream's header announces. Zero if metadata comes first, or for another version.</summary>
    public static long TriangleCount(ArraySegment<byte> stream)
    {
        if (stream is not [_, _, _, _, _, 2, 2, TriangleMesh, var method, 0, 0, _, ..])
            return 0;

        // Edgebreaker first names its traversal and counts its vertices.
        using var reader = new BinaryReader(new MemoryStream(stream.Array!, stream.Offset, stream.Count));
        reader.BaseStream.Position = HeaderBytes;
        if (method == Edgebreaker)
        {
            reader.ReadByte();
            reader.Read7BitEncodedInt();
        }
        return (uint)reader.Read7BitEncodedInt();
    }

    /// <summary>A copy of a stream, for which the decoder writes no colour other than <paramref name="asColour"/>.</summary>
    public static byte[] Relabel(ReadOnlySpan<byte> stream, IReadOnlyList<DracoAttribute> listed, DracoAttribute? asColour)
    {
        // Draco's own transcoder leaves 16-bit colours in the stream without listing them.
        IEnumerable<DracoAttribute> unlisted =
            from id in Enumerable.Range(0, Math.Min(listed.Max(attribute => attribute.Id), byte.MaxValue))
            where listed.All(attribute => attribute.Id != id)
            from components in (int[])[3, 4]
            select new DracoAttribute("COLOR", id, components, IsFloat: false);

        byte[] copy = stream.ToArray();
        foreach (DracoAttribute attribute in listed.Concat(unlisted))
        {
            byte meaning = MeaningOf(attribute);
            bool staysAsItIs = attribute != asColour && (meaning == Generic || (attribute.IsFloat && meaning != Colour));
            if (staysAsItIs || FindDescription(stream, attribute) is not { } at)
                continue;

            if (copy[at + TypeAt] <= UInt32)
                copy[at + TypeAt] = Int32;
            if (attribute == asColour)
                copy[at + MeaningAt] = Colour;
            else if (meaning != Position)
                copy[at + MeaningAt] = Generic;
        }
        return copy;
    }

    private static byte MeaningOf(DracoAttribute attribute) =>
        attribute.Name.Split('_')[0] switch
        {
            "POSITION" => Position,
            "NORMAL" => Normal,
            "COLOR" => Colour,
            "TEXCOORD" => TextureCoordinate,
            _ => Generic,
        };

    /// <summary>
    /// Descriptions follow the connectivity, whose length only decoding would tell, so this searches for their five bytes.
    /// Random data matches about once in 60 GB.
    /// </summary>
    /// <returns>Null unless there is exactly one match.</returns>
    private static int? FindDescription(ReadOnlySpan<byte> stream, DracoAttribute attribute)
    {
        (int Meaning, int Components, int Id) wanted = (MeaningOf(attribute), attribute.Components, attribute.Id);
        int? found = null;
        for (int at = HeaderBytes; at <= stream.Length - DescriptionBytes; at++)
        {
            bool matches =
                stream[at..] is [var meaning, >= Int8 and <= Float32, var components, 0 or 1, var id, ..]
                && (meaning, components, id) == wanted;
            if (matches && found is not null)
                return null;
            if (matches)
                found = at;
        }
        return found;
    }
}
