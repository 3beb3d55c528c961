// A self-checking bench for example, with 100 vectors from clowc's software reference.
// It prints PASS, or stops with an error. To run it under Icarus:
//   iverilog -o bench example.v example_tb.v && vvp bench
// verilator lint_off TIMESCALEMOD
module example_tb;
  localparam INPUTS = 100, OUTPUTS = 100;

  reg [12-1:0] inputs [0:INPUTS-1];
  reg [3-1:0] outputs [0:OUTPUTS-1];
  integer sent = 0, received = 0, clock = 0;
  reg clk_i = 1'b0, rst_ni = 1'b0, valid_i = 1'b0, ready_i = 1'b0;
  reg [12-1:0] in_word = 0;
  wire [3-1:0] out_word;
  wire ready_o, valid_o;

  example dut (
    .a_i(in_word[11:0]),
    .det_o(out_word[2:0])
  );
  assign ready_o = ready_i;
  assign valid_o = valid_i;


  // Verilog-2005 cannot set an exit code. Icarus has a task for it, and others stop with an error.
  task fail;
`ifdef __ICARUS__
    $finish_and_return(1);
`else
    $stop;
`endif
  endtask

  always #5 clk_i = !clk_i;

  always @(posedge clk_i) begin
    clock <= clock + 1;
    rst_ni <= clock > 0;
    ready_i <= clock % 5 != 3;
    if (rst_ni && (!valid_i || ready_o)) begin
      valid_i <= sent < INPUTS;
      if (sent < INPUTS) in_word <= inputs[sent];
      if (sent < INPUTS) sent <= sent + 1;
    end
    if (rst_ni && valid_o && ready_i) begin
      if (out_word !== outputs[received]) begin
        $display("FAIL: output %0d differs from outputs[%0d] below", received, received);
        fail;
      end else if (received == OUTPUTS - 1) begin
        $display("PASS: %0d outputs agree with the reference", OUTPUTS);
        $finish;
      end
      received <= received + 1;
    end

    if (clock > 3200) begin
      $display("FAIL: only %0d outputs came", received);
      fail;
    end
  end

  initial begin
    inputs[0] = 12'd533;
    inputs[1] = 12'd4095;
    inputs[2] = 12'd513;
    inputs[3] = 12'd0;
    inputs[4] = 12'd264;
    inputs[5] = 12'd3591;
    inputs[6] = 12'd2513;
    inputs[7] = 12'd504;
    inputs[8] = 12'd2394;
    inputs[9] = 12'd2135;
    inputs[10] = 12'd128;
    inputs[11] = 12'd3591;
    inputs[12] = 12'd4095;
    inputs[13] = 12'd384;
    inputs[14] = 12'd3623;
    inputs[15] = 12'd2688;
    inputs[16] = 12'd1451;
    inputs[17] = 12'd3640;
    inputs[18] = 12'd2184;
    inputs[19] = 12'd1644;
    inputs[20] = 12'd808;
    inputs[21] = 12'd504;
    inputs[22] = 12'd1048;
    inputs[23] = 12'd3591;
    inputs[24] = 12'd3415;
    inputs[25] = 12'd4039;
    inputs[26] = 12'd4095;
    inputs[27] = 12'd446;
    inputs[28] = 12'd128;
    inputs[29] = 12'd1030;
    inputs[30] = 12'd223;
    inputs[31] = 12'd0;
    inputs[32] = 12'd3934;
    inputs[33] = 12'd1972;
    inputs[34] = 12'd935;
    inputs[35] = 12'd3591;
    inputs[36] = 12'd24;
    inputs[37] = 12'd472;
    inputs[38] = 12'd56;
    inputs[39] = 12'd2903;
    inputs[40] = 12'd4095;
    inputs[41] = 12'd903;
    inputs[42] = 12'd1034;
    inputs[43] = 12'd54;
    inputs[44] = 12'd1972;
    inputs[45] = 12'd56;
    inputs[46] = 12'd747;
    inputs[47] = 12'd2340;
    inputs[48] = 12'd2586;
    inputs[49] = 12'd366;
    inputs[50] = 12'd0;
    inputs[51] = 12'd1540;
    inputs[52] = 12'd40;
    inputs[53] = 12'd3647;
    inputs[54] = 12'd1333;
    inputs[55] = 12'd3975;
    inputs[56] = 12'd1919;
    inputs[57] = 12'd2592;
    inputs[58] = 12'd3042;
    inputs[59] = 12'd0;
    inputs[60] = 12'd2926;
    inputs[61] = 12'd2987;
    inputs[62] = 12'd2416;
    inputs[63] = 12'd504;
    inputs[64] = 12'd2179;
    inputs[65] = 12'd3590;
    inputs[66] = 12'd8;
    inputs[67] = 12'd504;
    inputs[68] = 12'd4095;
    inputs[69] = 12'd3280;
    inputs[70] = 12'd2060;
    inputs[71] = 12'd0;
    inputs[72] = 12'd3469;
    inputs[73] = 12'd3584;
    inputs[74] = 12'd777;
    inputs[75] = 12'd3765;
    inputs[76] = 12'd2235;
    inputs[77] = 12'd504;
    inputs[78] = 12'd65;
    inputs[79] = 12'd2489;
    inputs[80] = 12'd24;
    inputs[81] = 12'd4032;
    inputs[82] = 12'd4095;
    inputs[83] = 12'd839;
    inputs[84] = 12'd2272;
    inputs[85] = 12'd0;
    inputs[86] = 12'd1125;
    inputs[87] = 12'd4032;
    inputs[88] = 12'd4026;
    inputs[89] = 12'd1928;
    inputs[90] = 12'd213;
    inputs[91] = 12'd504;
    inputs[92] = 12'd0;
    inputs[93] = 12'd513;
    inputs[94] = 12'd3600;
    inputs[95] = 12'd63;
    inputs[96] = 12'd4095;
    inputs[97] = 12'd1993;
    inputs[98] = 12'd128;
    inputs[99] = 12'd2319;
    outputs[0] = 3'd5;
    outputs[1] = 3'd0;
    outputs[2] = 3'd1;
    outputs[3] = 3'd0;
    outputs[4] = 3'd3;
    outputs[5] = 3'd0;
    outputs[6] = 3'd4;
    outputs[7] = 3'd0;
    outputs[8] = 3'd0;
    outputs[9] = 3'd5;
    outputs[10] = 3'd0;
    outputs[11] = 3'd0;
    outputs[12] = 3'd0;
    outputs[13] = 3'd0;
    outputs[14] = 3'd0;
    outputs[15] = 3'd0;
    outputs[16] = 3'd4;
    outputs[17] = 3'd0;
    outputs[18] = 3'd5;
    outputs[19] = 3'd0;
    outputs[20] = 3'd1;
    outputs[21] = 3'd0;
    outputs[22] = 3'd0;
    outputs[23] = 3'd0;
    outputs[24] = 3'd4;
    outputs[25] = 3'd0;
    outputs[26] = 3'd0;
    outputs[27] = 3'd0;
    outputs[28] = 3'd0;
    outputs[29] = 3'd5;
    outputs[30] = 3'd5;
    outputs[31] = 3'd0;
    outputs[32] = 3'd6;
    outputs[33] = 3'd4;
    outputs[34] = 3'd4;
    outputs[35] = 3'd0;
    outputs[36] = 3'd0;
    outputs[37] = 3'd0;
    outputs[38] = 3'd0;
    outputs[39] = 3'd4;
    outputs[40] = 3'd0;
    outputs[41] = 3'd0;
    outputs[42] = 3'd4;
    outputs[43] = 3'd0;
    outputs[44] = 3'd4;
    outputs[45] = 3'd0;
    outputs[46] = 3'd2;
    outputs[47] = 3'd0;
    outputs[48] = 3'd3;
    outputs[49] = 3'd3;
    outputs[50] = 3'd0;
    outputs[51] = 3'd5;
    outputs[52] = 3'd0;
    outputs[53] = 3'd0;
    outputs[54] = 3'd0;
    outputs[55] = 3'd0;
    outputs[56] = 3'd0;
    outputs[57] = 3'd0;
    outputs[58] = 3'd3;
    outputs[59] = 3'd0;
    outputs[60] = 3'd5;
    outputs[61] = 3'd6;
    outputs[62] = 3'd5;
    outputs[63] = 3'd0;
    outputs[64] = 3'd5;
    outputs[65] = 3'd0;
    outputs[66] = 3'd0;
    outputs[67] = 3'd0;
    outputs[68] = 3'd0;
    outputs[69] = 3'd1;
    outputs[70] = 3'd2;
    outputs[71] = 3'd0;
    outputs[72] = 3'd3;
    outputs[73] = 3'd0;
    outputs[74] = 3'd4;
    outputs[75] = 3'd2;
    outputs[76] = 3'd5;
    outputs[77] = 3'd0;
    outputs[78] = 3'd0;
    outputs[79] = 3'd4;
    outputs[80] = 3'd0;
    outputs[81] = 3'd0;
    outputs[82] = 3'd0;
    outputs[83] = 3'd0;
    outputs[84] = 3'd2;
    outputs[85] = 3'd0;
    outputs[86] = 3'd6;
    outputs[87] = 3'd0;
    outputs[88] = 3'd0;
    outputs[89] = 3'd1;
    outputs[90] = 3'd1;
    outputs[91] = 3'd0;
    outputs[92] = 3'd0;
    outputs[93] = 3'd1;
    outputs[94] = 3'd0;
    outputs[95] = 3'd0;
    outputs[96] = 3'd0;
    outputs[97] = 3'd3;
    outputs[98] = 3'd0;
    outputs[99] = 3'd3;
  end
endmodule
// verilator lint_on TIMESCALEMOD
