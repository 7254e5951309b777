<OpenViBE-Scenario>
	<FormatVersion>2</FormatVersion>
	<Creator>bcialign</Creator>
	<CreatorVersion>1</CreatorVersion>
	<Boxes>
		<Box>
			<Identifier>(0x00000001, 0x00000001)</Identifier>
			<Name>recording.csv</Name>
			<AlgorithmClassIdentifier>(0x336a3d9a, 0x753f1ba4)</AlgorithmClassIdentifier>
			<Outputs>
				<Output><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Output stream</Name></Output>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Output stimulation</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue></DefaultValue><Value>${Player_ScenarioDirectory}/recording.csv</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>64</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xa9cdc629, 0xb153eb33)</Value></Attribute>
				<Attribute><Identifier>(0x30a4e5c9, 0x83502953)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000002)</Identifier>
			<Name>End of the signal</Name>
			<AlgorithmClassIdentifier>(0x24fcd292, 0x5c8f6aa8)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Input Stream</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Output Stimulations</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Timeout delay</Name><DefaultValue>5</DefaultValue><Value>2</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Output Stimulation</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Train</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>464</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>176</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x1eaee00e, 0xdb05d34e)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000004)</Identifier>
			<Name>bcialign Trainer</Name>
			<AlgorithmClassIdentifier>(0xbc1a1160, 0x00000040)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Commands</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Train-completed flag</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Model file</Name><DefaultValue></DefaultValue><Value>${Player_ScenarioDirectory}/decoder.model</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Pipeline</Name><DefaultValue>auto</DefaultValue><Value>auto</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Study file</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Class stimulations</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Band (Hz)</Name><DefaultValue>8;30</DefaultValue><Value>8;30</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Window (s)</Name><DefaultValue>0.5;3.5</DefaultValue><Value>0.5;3.5</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Decimation</Name><DefaultValue>1</DefaultValue><Value>1</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Train trigger</Name><DefaultValue>OVTK_StimulationId_Train</DefaultValue><Value>OVTK_StimulationId_Train</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Server</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Channel names (as in C3;Cz;C4)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x1147c460, 0xaf579cad)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000008)</Identifier>
			<Name>Stop</Name>
			<AlgorithmClassIdentifier>(0x5f426dce, 0x08456e13)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Stimulation name</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_TrainCompleted</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0xcc14d8d6, 0xf27ecb73)</TypeIdentifier><Name>Action to perform</Name><DefaultValue>Pause</DefaultValue><Value>Stop</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>400</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x568d148e, 0x650792b3)</Value></Attribute>
			</Attributes>
		</Box>
	</Boxes>
	<Links>
		<Link>
			<Identifier>(0x00000001, 0x00000003)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000002)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000005)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000004)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000006)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000004)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000007)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000002)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000004)</BoxIdentifier><BoxInputIndex>2</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000009)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000004)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000008)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
	</Links>
	<Comments>
		<Comment>
			<Identifier>(0x00000001, 0x0000000a)</Identifier>
			<Text>&lt;b&gt;Train decoder.model on a recording&lt;/b&gt;
Save this scenario in a folder of your own,
beside a &lt;b&gt;recording.csv&lt;/b&gt; that you made with
&lt;tt&gt;bcialign convert FILE recording.csv&lt;/tt&gt;
&lt;tt&gt;--study study.yaml&lt;/tt&gt;</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>80</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x0000000b)</Identifier>
			<Text>The classes are left and right. For a P300,
set &lt;b&gt;Class stimulations&lt;/b&gt; to &lt;tt&gt;33286;33285&lt;/tt&gt;
(non-target, target), &lt;b&gt;Band&lt;/b&gt; to &lt;tt&gt;1;20&lt;/tt&gt; and &lt;b&gt;Window&lt;/b&gt;
to &lt;tt&gt;0;0.8&lt;/tt&gt;. A &lt;b&gt;Study file&lt;/b&gt; adds other people's
recordings.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>208</Value></Attribute>
			</Attributes>
		</Comment>
	</Comments>
</OpenViBE-Scenario>
