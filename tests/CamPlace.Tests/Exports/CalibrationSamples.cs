using System.Text;

namespace CamPlace.Tests.Exports;

/// <summary>One camera in each format. It stands at (1, 2, 2.5) and looks along +Y, with the image level.</summary>
internal static class CalibrationSamples
{
    public const string Toml = """
        [cam_0]
        name = "door"
        size = [ 640.0, 480.0,]
        matrix = [[500.0, 0.0, 319.5], [0.0, 500.0, 239.5], [0.0, 0.0, 1.0]]
        distortions = [-0.1, 0.0, 0.0, 0.0]
        rotation = [1.5707963267948966, 0.0, 0.0]
        translation = [-1.0, 2.5, -2.0]

        [metadata]
        error = 0.3

        """;

    public const string Qca = """
        <?xml version="1.0"?>
        <calibration><cameras>
          <camera active="1" serial="door" model="Miqus M3">
            <fov_marker left="10" top="20" right="649" bottom="499"/>
            <transform x="1000" y="2000" z="2500" r11="1" r12="0" r13="0" r21="0" r22="0" r23="1" r31="0" r32="-1" r33="0"/>
            <intrinsic focalLengthU="32000" focalLengthV="32000" centerPointU="21088" centerPointV="16608"
              radialDistortion1="-0.1" radialDistortion2="0" radialDistortion3="0"
              tangentalDistortion1="0" tangentalDistortion2="0"/>
          </camera>
        </cameras></calibration>
        """;

    public const string Intri = """
        %YAML:1.0
        ---
        names: ["door"]
        K_door: !!opencv-matrix {rows: 3, cols: 3, dt: d, data: [500., 0., 319.5, 0., 500., 239.5, 0., 0., 1.]}
        dist_door: !!opencv-matrix {rows: 1, cols: 5, dt: d, data: [-0.1, 0., 0., 0., 0.]}
        H_door: 480
        W_door: 640
        """;

    public const string Extri = """
        %YAML:1.0
        ---
        names: ["door"]
        R_door: !!opencv-matrix {rows: 3, cols: 1, dt: d, data: [1.5707963267948966, 0., 0.]}
        T_door: !!opencv-matrix {rows: 3, cols: 1, dt: d, data: [-1., 2.5, -2.]}
        """;

    public const string CameraInfo = """
        image_width: 640
        image_height: 480
        camera_matrix: {rows: 3, cols: 3, data: [500, 0, 319.5, 0, 500, 239.5, 0, 0, 1]}
        distortion_model: equidistant
        distortion_coefficients: {rows: 1, cols: 4, data: [-0.1, 0, 0, 0]}
        projection_matrix: {rows: 3, cols: 4, data: [400, 0, 300, 0, 0, 400, 200, 0, 0, 0, 1, 0]}
        """;

    public static TheoryData<string> Files => ["rig.toml", "rig.qca.txt", "intri.yml", "extri.yml", "cameras.bin", "images.bin"];

    public static void WriteAll(TempFolder folder)
    {
        folder.Write("rig.toml", Toml);
        folder.Write("rig.qca.txt", Qca);
        folder.Write("intri.yml", Intri);
        folder.Write("extri.yml", Extri);
        folder.Write("camera_info.yaml", CameraInfo);
        byte[] one = BitConverter.GetBytes(1L);
        folder.Write("cameras.bin", [.. one, 7, 0, 0, 0, 2, 0, 0, 0, .. Longs(640, 480), .. Doubles(500, 320, 240, -0.1)]);
        byte[] pose = Doubles(Math.Sqrt(0.5), Math.Sqrt(0.5), 0, 0, -1, 2.5, -2);
        folder.Write("images.bin", [.. one, 1, 0, 0, 0, .. pose, 7, 0, 0, 0, .. "door\0"u8, .. one, .. new byte[24]]);
    }

    private static byte[] Longs(params long[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Doubles(params double[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
