namespace CamPlace.Formats.Scenes.Gltf.Meshopt;

/// <summary>The bytes of a meshopt stream that lie between its header byte and its tail, read from the front.</summary>
internal ref struct MeshoptStream(ReadOnlySpan<byte> stream, int tailLength)
{
    private ReadOnlySpan<byte> rest = stream.Length > tailLength ? stream[1..^tailLength] : throw EndsEarly();

    /// <summary>Undoes the zigzag code, in which 0, 1, 2, 3 stand for 0, -1, 1, -2.</summary>
    public static uint Unzigzag(uint code) => (code & 1) == 0 ? code >> 1 : ~(code >> 1);

    public static InvalidDataException UnknownHeader() => new("it starts with an unknown header byte");

    public ReadOnlySpan<byte> Take(int count)
    {
        if (count > rest.Length)
            throw EndsEarly();
        ReadOnlySpan<byte> taken = rest[..count];
        rest = rest[count..];
        return taken;
    }

    public byte Byte() => Take(1)[0];

    /// <summary>An unsigned LEB128 number: seven bits a byte, lowest first.</summary>
    public uint Varint()
    {
        uint value = 0;
        for (int shift = 0; shift < 32; shift += 7)
        {
            uint part = Byte();
            value |= (part & 0x7f) << shift;
            if (part < 0x80)
                return value;
        }
        throw new InvalidDataException("a number in it is longer than five bytes");
    }

    public readonly void CheckEnd()
    {
        if (!rest.IsEmpty)
            throw new InvalidDataException("it holds more than its count says");
    }

    private static InvalidDataException EndsEarly() => new("it holds less than its count says");
}
