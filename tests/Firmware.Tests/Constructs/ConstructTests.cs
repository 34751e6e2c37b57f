namespace YardController.Firmware.Tests.Constructs;

[TestClass]
public sealed class ConstructTests
{
    private static readonly IReadOnlyList<Finding> InOffences = Check("YardController.Offences.dll");

    [TestMethod]
    [DataRow("YardController.Firmware.Nano.dll")]
    [DataRow("YardController.Control.Nano.dll")]
    [DataRow("YardController.Basics.Nano.dll")]
    public void TheFirmwareUsesNothingThatGoesWrongOnTheRuntime(string assembly)
    {
        IReadOnlyList<Finding> findings = Check(assembly);
        Assert.IsEmpty(findings, string.Join('\n', findings));
    }

    [TestMethod]
    [DataRow(Construct.FloatingPoint, "Arithmetic.DoubleWithin")]
    [DataRow(Construct.FloatingPoint, "Arithmetic.FloatPassedThrough")]
    [DataRow(Construct.FloatingPoint, "Arithmetic.DoubleFromTheLibrary")]
    [DataRow(Construct.FloatingPoint, "HoldsDoubles.Values")]
    [DataRow(Construct.UnsignedNumber, "Arithmetic.UnsignedDifferenceWidened")]
    [DataRow(Construct.UnsignedNumber, "Arithmetic.UnsignedLongShifted")]
    [DataRow(Construct.UnsignedNumber, "Arithmetic.UnsignedRemainder")]
    [DataRow(Construct.UnsignedNumber, "Arithmetic.UnsignedFromTheLibrary")]
    [DataRow(Construct.UnsignedNumber, "HoldsUnsigned.Value")]
    [DataRow(Construct.UnsignedWidening, "Arithmetic.ByteWidenedToLong")]
    [DataRow(Construct.UnsignedWidening, "Arithmetic.ConstantAboveIntRange")]
    [DataRow(Construct.Generic, "Box`1")]
    [DataRow(Construct.Generic, "Shapes.GenericMethod")]
    [DataRow(Construct.Generic, "Shapes.CallsGenericMethod")]
    [DataRow(Construct.Generic, "Shapes.CallsFunc")]
    [DataRow(Construct.RectangularArray, "Shapes.RectangularArray")]
    [DataRow(Construct.DefaultInterfaceMethod, "IWithDefault.Answer")]
    [DataRow(Construct.StackAlloc, "Shapes.StackAlloc")]
    [DataRow(Construct.Checked, "Arithmetic.CheckedSum")]
    [DataRow(Construct.Checked, "Arithmetic.CheckedNarrowing")]
    [DataRow(Construct.StaticInitialiserOrder, "ReadsLater..cctor")]
    [DataRow(Construct.StaticInitialiserOrder, "ReadsThroughCall..cctor")]
    [DataRow(Construct.EnumAsObject, "Library.EnumToString")]
    [DataRow(Construct.EnumAsObject, "Library.EnumInText")]
    [DataRow(Construct.HasFlag, "Library.HasFlag")]
    [DataRow(Construct.TryParse, "Library.TryParse")]
    [DataRow(Construct.FatalDivisor, "Arithmetic.DivisionByMinusOne")]
    [DataRow(Construct.FatalDivisor, "Arithmetic.DivisionByZero")]
    [DataRow(Construct.Struct, "Pair")]
    [DataRow(Construct.Struct, "Library.LibraryStruct")]
    public void TheCheckCatches(Construct construct, string place) => Assert.Contains(new Finding(construct, place), InOffences);

    [TestMethod]
    public void EveryConstructHasAnOffendingSample() =>
        CollectionAssert.AreEquivalent(Enum.GetValues<Construct>(), InOffences.Select(finding => finding.Construct).Distinct().ToArray());

    [TestMethod]
    public void TheCheckLetsNearMissesThrough()
    {
        Finding[] wrong = [.. InOffences.Where(finding => finding.Place.Split('.')[0] is "Innocent" or "Rule" or "Source")];
        Assert.IsEmpty(wrong, string.Join('\n', wrong.AsEnumerable()));
    }

    private static IReadOnlyList<Finding> Check(string assembly) => ConstructCheck.Run(Path.Combine(AppContext.BaseDirectory, "nano", assembly));
}
