using QapSharp.Search.Starts;

namespace QapSharp.Search.Memetic;

/// <summary>A start to improve, with the arm at an index of its epoch's plan.</summary>
internal sealed record Assignment(int Epoch, int ArmIndex, Arm Arm, IStart Start, Effort Effort)
{
    /// <summary>If null, the improver measures for itself.</summary>
    public ICalibration? Calibration { get; init; }

    /// <summary>What the start takes besides the effort.</summary>
    public double WorkOfStart { get; init; }
}
